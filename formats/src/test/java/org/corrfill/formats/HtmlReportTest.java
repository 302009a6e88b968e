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
import org.corrfill.completion.Stress;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
    private static final PartialCorrelation TRIANGLE = withTriangle(chain(2, 0.3));

    @Test
    void figuresAreThoseOfTheClosedForm() {
        // The determinant is 0.75², and with zeros 0.5. The smallest eigenvalue is (2.25 − √2.0625) / 2.
        assertThat(text(page(chain(3, 0.5))))
                .contains("2 pairs given, 1 completed", "Closed form", "Log determinant −0.5754")
                .contains("Smallest eigenvalue 0.4069", "valid matrix too, with a log determinant of −0.6931.")
                .contains("2 cliques", "shares v1");
        assertThat(text(page(chain(2, 0.999988)))).contains("Smallest eigenvalue 1.2e−5");
    }

    @Test
    void zerosAreValidInAChainOfThreeOnlyUpToTheRootOfAHalf() {
        assertThat(text(page(chain(3, 0.7071)))).contains("would give a valid matrix too");
        assertThat(text(page(chain(3, 0.7072))))
                .containsSubsequence("matrix is valid", "For comparison", "would not give a valid matrix")
                .doesNotContain("Not valid");
    }

    @Test
    void aRepairListsItsMovesAndJudgesZerosOnTheInput() {
        assertThat(text(page(HtmlReport.of(Repair.shrink().apply(TRIANGLE)))))
                .contains("valid after repair", "by the factor 0.5556", "would fail among 3 variables")
                .contains("GBP JPY −0.9000 −0.5000 +0.4000 ");
    }

    @Test
    void aRepairedEntryMayHaveBeenOutOfRange() {
        var repair = Repair.nearest().apply(chain(3, 0).graph(), new double[] {40, 0.1});
        assertThat(text(page(HtmlReport.of(repair)))).contains("v0 v1 40.0000 0.999999 ", "lies outside");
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
        assertThat(text(page(chain(1, 0)))).contains("Variables 1 ").doesNotContain("For comparison");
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
            assertThat(page(report.withTitle(names.get(5))
                            .withNotes(names.subList(0, 6))
                            .withInput(names.get(0), names.get(1), "0".repeat(64))
                            .withOption(names.get(2), names.get(5))
                            .withCommand(names.get(1))))
                    .doesNotContain("<img", "<script>alert", "<!--", "<b>", "\"double\"")
                    .contains("<h1>&lt;/title&gt;", "<li>&lt;img")
                    .satisfies(page ->
                            assertThat(page.replaceAll("base64,[^']*", "")).hasSizeLessThan(50_000));
        }
    }

    @Test
    void onlyCharactersThatHtmlCannotHoldAreReplaced() {
        HtmlReport report = HtmlReport.of(Completion.of(chain(2, 0.5)));
        assertThat(page(report.withTitle("a\tb\0c\uD83D {{title}} \uD83D\uDCB6 \u05D0")))
                .contains("<h1>a b\uFFFDc\uFFFD {{title}} \uD83D\uDCB6 \u05D0</h1>");
    }

    @Test
    void thePageIsRepeatableAndRefersToNothingElse() {
        assertThat(page(chain(60, 0.5)))
                .isEqualTo(page(chain(60, 0.5)))
                .doesNotContain("http:", "https:", "src=", "url(");
    }

    @Test
    void aHugeMatrixGivesASmallPageThatSaysWhatItLeavesOut() {
        String page = page(chain(2500, 0.4));
        assertThat(page.length()).isLessThan(4_000_000);
        assertThat(text(page)).contains("shows 1,000 of the 2,500 variables", "others were not tried", "is not drawn");
    }

    @Test
    void aHugeMatrixKeepsItsConflictInTheMap() {
        assertThat(mapped(page(conflict(withTriangle(chain(1500, 0.4)))))).endsWith(" v996 USD GBP JPY ");
    }

    @Test
    void aHugeStressKeepsItsChangeInTheMap() {
        Completion base = Completion.of(chain(1100, 0));
        var change = PartialCorrelation.builder().set("v1098", "v1099", 0.5).build();
        String page = page(HtmlReport.ofStress(base, Stress.of(base).apply(change)));
        assertThat(mapped(page)).endsWith(" v997 v1098 v1099 ");
    }

    @Test
    void thePageNamesTheVersionAndTheRepair() {
        assertThat(text(page(HtmlReport.of(Repair.shrink().apply(TRIANGLE)))))
                .containsPattern("Made by corrfill \\d+\\.\\d+\\.\\d+")
                .contains("Made by corrfill " + HtmlReport.version() + ".")
                .contains("Repair Shrink then completed in closed form");
        assertThat(text(page(HtmlReport.of(Repair.nearest().apply(TRIANGLE))))).contains("Repair Nearest");
    }

    @Test
    void aNearlySingularMatrixIsFlaggedWithItsEigenvalue() {
        assertThat(text(page(chain(2, 0.99995)))).contains("nearly singular : its smallest eigenvalue is 5e−5");
        assertThat(page(chain(2, 0.9998))).doesNotContain("nearly singular");
    }

    @Test
    void aStressListsWhatWasChangedAndWhatFollowed() {
        Completion base = Completion.of(chain(3, 0.5));
        var change = PartialCorrelation.builder().set("v0", "v1", 0.8).build();
        assertThat(text(page(HtmlReport.ofStress(base, Stress.of(base, 0).apply(change)))))
                .contains("Change v0 v1 0.5000 0.8000 +0.3000 What followed", "Change v0 v2 0.2500 0.4000 +0.1500 ")
                .doesNotContain("For comparison");
    }

    @Test
    void partsThatDoNotBelongTogetherAreRefused() {
        Completion three = Completion.of(chain(3, 0.5));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HtmlReport.ofStress(three, Completion.of(chain(2, 0.5))))
                .withMessageContaining("keeps its variables");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        HtmlReport.of(three).withCovariance(PartialCovariance.of(List.of("A"), new double[][] {{4}})))
                .withMessageContaining("the matrix's variables");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HtmlReport.of(three).withInput("prior", "history.csv", "abc"))
                .withMessageContaining("history.csv must be 64 hexadecimal digits");
    }

    private static String mapped(String page) {
        return text(page.substring(page.indexOf("<template id='names'>"), page.indexOf("</template>")));
    }

    private static String text(String page) {
        return page.replaceAll("(?s)<(script|style).*?</\\1>", "").replaceAll("(<[^>]*>|\\s)++", " ");
    }
}
