package org.corrfill.formats.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.formats.Reports.chain;
import static org.corrfill.formats.Reports.page;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.HtmlReport;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloadsTest {
    @TempDir
    Path folder;

    @Test
    void theBrowserSavesCovariancesInTheirUnits() throws Exception {
        double[][] given = {{4, 4, Double.NaN}, {4, 16, 2}, {Double.NaN, 2, 1}};
        PartialCovariance known = PartialCovariance.of(List.of("X", "€", "Z"), given);
        String page = page(HtmlReport.of(Completion.of(known.correlation())).withCovariance(known));
        String csv = ",X,€,Z\nX,4,4,0.5\n€,4,16,2\nZ,0.5,2,1\n";
        assertThat(Browser.download(folder, page, "matrix.csv")).isEqualTo(csv);
        assertThat(page).contains(sha256(csv)).doesNotContain("moves.csv");
    }

    @Test
    void theBrowserSavesMovesWhoseNamesAreNoFormulas() throws Exception {
        CorrelationGraph pair = CorrelationGraph.of(List.of("=1+1", "<b>,\"x\""), new int[] {0}, new int[] {1});
        RepairResult repair =
                Repair.nearest().withMinEigenvalue(0.2).withDigits(1).apply(pair, new double[] {1.5});
        assertThat(Browser.download(folder, page(HtmlReport.of(repair)), "moves.csv"))
                .matches("a,b,from,to\n'=1\\+1,\"<b>,\"\"x\"\"\",1.5,0.[78]\n");
    }

    @Test
    void theBrowserUnpacksALargeMatrixAndEveryMove() throws Exception {
        // Equal correlations are valid down to -1 / (n - 1).
        int n = 300;
        double[][] given = new double[n][n];
        Arrays.setAll(
                given,
                i -> IntStream.range(0, n).mapToDouble(j -> i == j ? 1 : -0.5).toArray());
        RepairResult repair =
                Repair.shrink().apply(PartialCorrelation.of(chain(n, 0).variables(), given));
        String page = page(HtmlReport.of(repair));
        assertThat(page.contains("data:text/csv")).isFalse();

        String matrix = Browser.download(folder, page, "matrix.csv");
        double[][] saved = matrix.lines()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        assertThat(saved).isDeepEqualTo(repair.completion().toArray());
        assertThat(saved[0][1]).isCloseTo(-1.0 / (n - 1), within(1e-7));

        String moves = Browser.download(folder, page, "moves.csv");
        assertThat(moves.lines()
                        .skip(1)
                        .map(line -> line.split(","))
                        .map(row -> new Move(row[0], row[1], Double.parseDouble(row[2]), Double.parseDouble(row[3])))
                        .toList())
                .hasSize(n * (n - 1) / 2)
                .isEqualTo(repair.moves());
        assertThat(page.contains(sha256(matrix)) && page.contains(sha256(moves)))
                .isTrue();
    }

    @Test
    void aMatrixOfOverAThousandVariablesHasOnlyItsHash() throws Exception {
        PartialCorrelation identity = chain(1001, 0);
        String csv = "," + String.join(",", identity.variables()) + "\n"
                + IntStream.range(0, 1001)
                        .mapToObj(i -> "v" + i + ",0".repeat(i) + ",1" + ",0".repeat(1000 - i) + "\n")
                        .collect(Collectors.joining());
        assertThat(downloads(page(identity)))
                .contains("no matrix of over 1,000 variables", sha256(csv))
                .doesNotContain("<button", "<a ");
        assertThat(downloads(page(chain(1000, 0)))).contains("<button value='matrix.csv'");
    }

    @Test
    void aMatrixThatDoesNotFitTheHeapStillHasATable() throws Exception {
        // Its 8 n² bytes are 80 GB.
        Completion huge = Completion.of(chain(100_000, 0));
        assumeTrue(Runtime.getRuntime().maxMemory() < 80e9);
        assertThat(Templates.fill(
                        "downloads", Downloads.of(huge.known().graph(), out -> huge.toArray(), false, List.of())))
                .contains("did not fit the heap");
    }

    @Test
    void movesBeyondThoseOfAThousandVariablesAreCutAndThePageSaysSo() throws Exception {
        CorrelationGraph graph = chain(2, 0).graph();
        Move move = new Move("v0", "v1", 1, 0.5);
        assertThat(Templates.fill(
                        "downloads", Downloads.of(graph, out -> {}, false, Collections.nCopies(499_500, move))))
                .contains("Every move", sha256("a,b,from,to\n" + "v0,v1,1,0.5\n".repeat(499_500)));
        assertThat(Templates.fill(
                        "downloads", Downloads.of(graph, out -> {}, false, Collections.nCopies(500_001, move))))
                .contains("The 500,000 largest moves");
    }

    @Test
    void veryLongNamesLeaveRoomForFewerMoves() {
        Move move = new Move("a".repeat(50_000), "b".repeat(50_000), 1, 0.5);
        assertThat(MoveTable.ofFirst(chain(2, 0).graph(), Collections.nCopies(5000, move))
                        .table()
                        .rows())
                .isEqualTo(1001);
    }

    private static String downloads(String page) {
        return page.substring(page.indexOf("<h3>Downloads"), page.indexOf("</main>"));
    }

    private static String sha256(String text) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    }
}
