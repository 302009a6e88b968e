package org.corrfill.formats.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrfill.formats.Reports.AWKWARD_NAMES;
import static org.corrfill.formats.Reports.chain;
import static org.corrfill.formats.Reports.page;
import static org.corrfill.formats.Reports.withTriangle;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.completion.Repair;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.Reports;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportPageBrowserTest {
    private static final String NO_ERRORS = "";

    @TempDir
    Path folder;

    @Test
    void fewGivenEntriesAreFramedAndEveryValueShowsOnHover() throws Exception {
        assertThat(Browser.ask(
                        folder,
                        page(chain(6, -0.7)),
                        "point(...small(6, 1, 0))",
                        "point(...small(6, 0, 5))",
                        "point(cells(), 0.01, 0.01)",
                        "hue(...small(6, 1, 0, 0.017))",
                        "hue(...small(6, 1, 0, 0.08))",
                        "hue(...small(6, 2, 0, 0.017))"))
                .containsExactly(
                        NO_ERRORS, "v1|v0|−0.7|given", "v0|v5|−0.1681|completed", "hidden", "grey", "orange", "blue");
    }

    @Test
    void fewCompletedEntriesAreDiscsAmongPlainGivenOnes() throws Exception {
        assertThat(Browser.ask(
                        folder,
                        page(chain(3, -0.7)),
                        "hue(...small(3, 1, 0, 0.017))",
                        "hue(...small(3, 2, 0, 0.08))",
                        "hue(...small(3, 2, 0, 0.25))"))
                .containsExactly(NO_ERRORS, "orange", "blank", "blue");
    }

    @Test
    void aLargeMapEnlargesThePartThatIsClicked() throws Exception {
        assertThat(Browser.ask(
                        folder,
                        page(chain(500, 0.9)),
                        "point(overview(1), 302.5 / 500, 300.5 / 500)",
                        "hue(overview(1), 302.5 / 500, 300.5 / 500)",
                        "hue(overview(1), 0.9, 0.1)",
                        "point(overview(0), 302.5 / 500, 300.5 / 500, 'click') && point(cells(), 0.99, 0.99)"))
                .containsExactly(NO_ERRORS, "v300|v302|0.81|completed", "blue", "grey", "v311|v313|0.81|completed");
    }

    @Test
    void aHundredLongNamesAreEachPaintedInFullOnBothSides() throws Exception {
        List<String> names = IntStream.range(0, 100)
                .mapToObj(k -> "IndexCurve/EUR-EURIBOR-3M/" + k)
                .toList();
        PartialCorrelation.Builder known = PartialCorrelation.builder();
        names.forEach(known::variable);
        String last = names.get(99);
        assertThat(Browser.ask(
                        folder,
                        page(known.build()),
                        "texts(cells())",
                        "point(cells(), 0.999, 0.999, 'click') && point(cells(1), 0.99, 0.99)"))
                .containsExactly(
                        NO_ERRORS,
                        names.stream().map(name -> name + "|" + name).collect(Collectors.joining("|")),
                        last + "|" + last + "|1|diagonal");
    }

    @Test
    void aRepairedEntryShowsItsChange() throws Exception {
        String page = page(HtmlReport.of(Repair.nearest().apply(withTriangle(chain(2, 0.3)))));
        List<String> answers = Browser.ask(folder, page, "point(...small(5, 0, 1))", "point(...small(5, 2, 4))");
        assertThat(answers).startsWith(NO_ERRORS, "v0|v1|0.3|given");
        assertThat(answers.get(2)).matches("USD\\|JPY\\|0\\.(5|4999)\\d*\\|repaired by −0\\.4");
    }

    @Test
    void aConflictMarksItsEntriesAndGivesUnknownsNoValue() throws Exception {
        String page = page(Reports.conflict(withTriangle(chain(2, 0.3))));
        assertThat(Browser.ask(folder, page, "point(...small(5, 3, 4))", "point(...small(5, 0, 4))"))
                .containsExactly(NO_ERRORS, "GBP|JPY|−0.9|at fault", "v0|JPY|unknown");
    }

    @Test
    void awkwardNamesAreShownAsTheyAre() throws Exception {
        String[] hovers = IntStream.range(0, 7)
                .mapToObj(row -> "point(...small(7, " + row + ", 0))")
                .toArray(String[]::new);
        List<String> answers = Browser.ask(folder, page(Reports.awkward()), hovers);
        assertThat(answers.get(0)).isEqualTo(NO_ERRORS);
        for (int row = 1; row < 6; row++) {
            assertThat(answers.get(row + 1))
                    .isEqualTo(AWKWARD_NAMES.get(row) + "|" + AWKWARD_NAMES.get(0) + "|0.5|given");
        }
        assertThat(answers.get(7)).startsWith("start").contains("…", "end|").hasSizeLessThan(500);
    }
}
