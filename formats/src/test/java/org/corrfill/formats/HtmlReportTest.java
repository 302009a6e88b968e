package org.corrfill.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.corrfill.formats.Reports.AWKWARD_NAMES;
import static org.corrfill.formats.Reports.chain;
import static org.corrfill.formats.Reports.conflict;
import static org.corrfill.formats.Reports.page;
import static org.corrfill.formats.Reports.withTriangle;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Repair;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
    private static final PartialCorrelation TRIANGLE = withTriangle(chain(2, 0.3));

    @Test
    void figuresAreThoseOfTheClosedForm() {
        // The determinant is 0.75², and with zeros 0.5. The smallest eigenvalue is (2.25 − √2.0625) / 2.
        assertThat(text(page(chain(3, 0.5))))
                .contains("2 pairs given, 1 completed", "Closed form", "Log determinant −0.5753641")
                .contains("Smallest eigenvalue 0.4069", "Filling with zeros Valid with log det −0.6931472")
                .contains("2 cliques", "shares v1");
        assertThat(text(page(chain(2, 0.9999875)))).contains("Smallest eigenvalue 1.25e−5");
    }

    @Test
    void zerosAreValidInAChainOfThreeOnlyUpToTheRootOfAHalf() {
        assertThat(text(page(chain(3, 0.7071)))).contains("Filling with zeros Valid");
        assertThat(text(page(chain(3, 0.7072)))).contains("Filling with zeros Not valid");
    }

    @Test
    void aRepairListsItsMovesAndJudgesZerosOnTheInput() {
        assertThat(text(page(HtmlReport.of(Repair.shrink().apply(TRIANGLE)))))
                .contains("valid after repair", "by the factor 0.5555", "Filling with zeros Not valid")
                .containsPattern("GBP JPY −0.9 −0.(5|4999)\\d* \\+0.4 ");
    }

    @Test
    void aRepairedEntryMayHaveBeenOutOfRange() {
        var repair = Repair.nearest().apply(chain(3, 0).graph(), new double[] {40, 0.1});
        assertThat(text(page(HtmlReport.of(repair)))).contains("v0 v1 40 ", "lies outside");
    }

    @Test
    void aConflictListsOnlyTheEntriesAtFault() {
        assertThat(text(page(conflict(TRIANGLE))))
                .contains("Smallest eigenvalue −0.8 of their block")
                .contains("Given USD GBP 0.9 USD JPY 0.9 GBP JPY −0.9 The matrix");
    }

    @Test
    void aConflictFromOtherEntriesIsRefused() {
        var conflict = assertThrows(ConflictException.class, () -> Completion.of(TRIANGLE));
        assertThatIllegalArgumentException().isThrownBy(() -> HtmlReport.of(chain(3, 0.5), conflict));
    }

    @Test
    void aPatternThatIsNotChordalShowsACycle() {
        String page = page(chain(4, 0.5).toBuilder().set("v0", "v3", 0.5).build());
        assertThat(text(page)).contains("not chordal", "of 4 variables", "Iterative");
        assertThat(page).contains("<polygon");
    }

    @Test
    void singularAndTinyMatricesHaveReports() {
        assertThat(text(page(chain(3, 1)))).contains("It is singular", "Log determinant −∞");
        assertThat(text(page(chain(1, 0)))).contains("Variables 1 ", "Not needed");
        assertThat(text(page(PartialCorrelation.builder().build()))).contains("Variables 0 ");
    }

    @Test
    void namesTitlesAndNotesAreNeverMarkup() {
        List<String> names = AWKWARD_NAMES;
        PartialCorrelation ring = PartialCorrelation.builder()
                .set(names.get(0), names.get(1), 0.9)
                .set(names.get(1), names.get(5), 0.9)
                .set(names.get(5), names.get(6), 0.9)
                .set(names.get(6), names.get(0), -0.9)
                .build();
        for (HtmlReport report : List.of(
                HtmlReport.of(Completion.of(Reports.awkward())),
                HtmlReport.of(Repair.shrink().apply(ring)),
                conflict(ring))) {
            assertThat(page(report.withTitle(names.get(5)).withNotes(names.subList(0, 6))))
                    .doesNotContain("<img", "<script>alert", "<!--", "<b>", "\"double\"")
                    .contains("<h1>&#60;/title&#62;", "<li>&#60;img")
                    .hasSizeLessThan(50_000);
        }
    }

    @Test
    void thePageIsRepeatableAndRefersToNothingElse() {
        assertThat(page(chain(60, 0.5)))
                .isEqualTo(page(chain(60, 0.5)))
                .doesNotContain("http:", "https:", "src=", "url(");
    }

    @Test
    void aHugeMatrixGivesASmallPageThatSaysWhatItLeavesOut() {
        String page = page(chain(10_000, 0.4));
        assertThat(page.length()).isLessThan(4_000_000);
        assertThat(text(page)).contains("shows 1,000 of the 10,000 variables", "Not settled", "is not drawn");
    }

    @Test
    void aHugeMatrixKeepsItsConflictInTheMap() {
        assertThat(page(conflict(withTriangle(chain(1500, 0.4)))).contains("\"v996\",\"USD\",\"GBP\",\"JPY\"]"))
                .isTrue();
    }

    private static String text(String page) {
        return page.replaceAll("(?s)<(script|style).*?</\\1>", "").replaceAll("(<[^>]*>|\\s)++", " ");
    }
}
