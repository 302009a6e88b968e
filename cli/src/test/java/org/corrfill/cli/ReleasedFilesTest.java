package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.BoundsFile;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.LockFile;
import org.corrfill.formats.WeightFile;
import org.corrfill.graph.CorrelationGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files of invented data that users of a release may still hold: version 1 is commit 4ad9260, version 2 is 88b16df,
 * version 3 is b3084d0 and version 4 is release 0.3.0. Never write them again: a changed format gets a new folder.
 *
 * <p>The release's command wrote the results, and its {@code MatrixFormat} the squares of known entries, locks and
 * weights. The lists of bounds and weights are as a user would write them. Behind the correlations and covariances, the
 * input knew only the pairs of its first variable, so each other correlation is a product of two of those.
 */
class ReleasedFilesTest {
    private static final Path FIRST = Path.of("src/test/resources/org/corrfill/cli/version-1");
    private static final Path SECOND = FIRST.resolveSibling("version-2");
    private static final Path THIRD = FIRST.resolveSibling("version-3");
    private static final Path FOURTH = FIRST.resolveSibling("version-4");
    private static final List<String> NAMES =
            List.of("Zürich €", "=SUM(A1)", "Rates, \"long\"", "'-1y", " 株\t2", "007");
    private static final List<String> LETTERS = List.of("A", "B", "C", "D");
    private static final double[] WITH_FIRST = {1, 0.5, -0.1, 0.30000000000000004, 1.2345678901234566e-9, 0};

    /** Powers of two, so that scaling rounds nothing. */
    private static final double[] DEVIATIONS = {2, 0.5, 1, 0x1p-10, 0x1p20, 8};

    static Stream<Path> versions() {
        return Stream.of(FIRST, SECOND, THIRD);
    }

    static Stream<Path> correlations() {
        return files("correlation-square", "correlation-pairs");
    }

    static Stream<Path> covariances() {
        return files("covariance-square", "covariance-pairs");
    }

    static Stream<Path> lockSquares() {
        return files("lock-square").filter(file -> !file.startsWith(THIRD));
    }

    @ParameterizedTest
    @MethodSource("correlations")
    void readsCorrelations(Path file) {
        assertWhole(CorrelationTable.read(file), names(file.toString()), (i, j) -> product(WITH_FIRST, i, j));
    }

    @ParameterizedTest
    @MethodSource("covariances")
    void readsCovariances(Path file) {
        CorrelationTable table = CorrelationTable.read(file);

        assertThat(table.diagonal())
                .containsExactly(Arrays.stream(DEVIATIONS).map(d -> d * d).toArray());
        assertThat(table.notes()).isEmpty();
        assertPairs(
                table.graph(),
                table.covariance().scaledValues(),
                names(file.toString()),
                (i, j) -> product(WITH_FIRST, i, j));
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "xlsx"})
    void readsRepairedPairs(String extension) {
        double[][] lower = {
            {},
            {0.4999994995014788},
            {0.4999994995014788, -0.4999994995014788},
            {0.1388887498615219, 0.06944430541714702, 0.06944430541714702}
        };

        CorrelationTable table = CorrelationTable.read(FIRST.resolve("repaired-pairs." + extension));

        assertWhole(table, NAMES.subList(0, 4), (i, j) -> lower[j][i]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "xlsx"})
    void readsPairsMarkedPriorAndBound(String extension) {
        double[][] lower = {{}, {0.5}, {0.30000000000000004, 0.25}, {-0.0855053145457113, 0.017267688501910454, -0.5}};

        CorrelationTable table = CorrelationTable.read(SECOND.resolve("marked-pairs." + extension));

        assertWhole(table, LETTERS, (i, j) -> lower[j][i]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"twins-square.csv", "twins-pairs.csv"})
    void readsNamesThatDifferOnlyInCaseOrUnicodeForm(String file) {
        CorrelationTable table = CorrelationTable.read(THIRD.resolve(file));

        double[] withFirst = {1, 0.5, 0.25, 0.125};
        assertPairs(
                table.graph(),
                table.values(),
                List.of("a", "A", "\u00e9", "e\u0301"),
                (i, j) -> product(withFirst, i, j));
    }

    @Test
    void readsStressedPairs() {
        double[][] lower = {
            {},
            {0.4720346471536706},
            {-0.10401480770482656, 0.14578060233536028},
            {0.4, 0.10401480770482657, -0.4720346471536705}
        };

        assertWhole(CorrelationTable.read(SECOND.resolve("stressed-pairs.csv")), LETTERS, (i, j) -> lower[j][i]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "xlsx"})
    void readsASquareOfKnownEntries(String extension) {
        CorrelationTable table = CorrelationTable.read(SECOND.resolve("known-square." + extension));

        assertThat(table.graph().variables()).isEqualTo(names(extension));
        assertThat(pairs(table.graph())).containsExactly("0-1", "0-2", "0-3", "0-4", "0-5");
        assertThat(table.values()).containsExactly(Arrays.copyOfRange(WITH_FIRST, 1, 6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bounds.csv", "bounds.xlsx"})
    void readsBounds(String file) {
        BoundsFile bounds =
                BoundsFile.read(SECOND.resolve(file), CorrelationTable.read(SECOND.resolve("marked-pairs.csv")));

        assertThat(bounds.pairs().variables()).isEqualTo(LETTERS);
        assertThat(pairs(bounds.pairs())).containsExactly("0-2", "1-3", "0-3");
        assertThat(bounds.lower()).containsExactly(0.30000000000000004, Double.NEGATIVE_INFINITY, -0.75);
        assertThat(bounds.upper()).containsExactly(Double.POSITIVE_INFINITY, 0.9, 0.75);
        assertThat(bounds.notes()).isEmpty();
    }

    @Test
    void readsAListOfWeights() {
        WeightFile trust = WeightFile.read(
                SECOND.resolve("weights.csv"), CorrelationTable.read(SECOND.resolve("marked-pairs.csv")));

        assertThat(trust.pairs().variables()).isEqualTo(LETTERS);
        assertThat(pairs(trust.pairs())).containsExactly("0-1", "1-2", "2-3");
        assertThat(trust.weights()).containsExactly(0.30000000000000004, 0, 1e6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "xlsx"})
    void readsASquareOfWeights(String extension) {
        CorrelationTable input = CorrelationTable.read(SECOND.resolve("known-square." + extension));

        WeightFile trust = WeightFile.read(SECOND.resolve("weight-square." + extension), input);

        assertPairs(trust.pairs(), trust.weights(), names(extension), (i, j) -> i * j / 3.0);
    }

    @ParameterizedTest
    @MethodSource("lockSquares")
    void readsASquareOfLocks(Path file) {
        CorrelationGraph locks = LockFile.read(file);

        assertThat(locks.variables()).isEqualTo(names(file.toString()));
        assertThat(pairs(locks)).containsExactlyInAnyOrder("0-1", "1-4", "2-3", "4-5");
    }

    @ParameterizedTest
    @CsvSource({
        "version-1/correlation-pairs.csv, 6, 15",
        "version-1/correlation-pairs.tsv, 6, 15",
        "version-1/correlation-pairs.xlsx, 6, 15",
        "version-1/repaired-pairs.csv, 4, 6",
        "version-2/correlation-pairs.xlsx, 6, 15"
    })
    void takesAListOfPairsAsLocksOnAllOfThem(String file, int variables, int pairs) {
        CorrelationGraph locks = LockFile.read(FIRST.resolveSibling(file));

        assertThat(locks.variables()).isEqualTo(names(file).subList(0, variables));
        assertThat(locks.pairCount()).isEqualTo(pairs);
    }

    @ParameterizedTest
    @MethodSource("versions")
    void readsOreXml(Path version) {
        List<String> factors = List.of(
                "IR:EUR", "IR:USD", "FX:USDEUR", "EQ:Café & \"Co\", A", "INF:EUHICP", "INF:EUHICP:1", "COM:Oil");
        double[] withFirst = {1, 0.5, -0.1, 0.30000000000000004, 1.2345678901234566e-9, -0.75, 0};

        CorrelationTable table = CorrelationTable.read(version.resolve("simulation.xml"));

        assertWhole(table, factors, (i, j) -> product(withFirst, i, j));
        assertThat(table.ore().orElseThrow().requiredZeros().pairCount()).isEqualTo(6);
    }

    @ParameterizedTest
    @MethodSource("versions")
    void completingOreXmlAgainKeepsEveryByte(Path version, @TempDir Path folder) throws IOException {
        Path released = version.resolve("simulation.xml");
        Path again = folder.resolve("again.xml");

        Run run = Run.of("complete", released.toString(), "-o", again.toString());

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(again).hasSameBinaryContentAs(released);
        assertThat(Files.readString(again)).endsWith("</Simulation>\r\n");
    }

    /** Those of each version, in each format. Version 4 changed only the workbooks of results. */
    private static Stream<Path> files(String... stems) {
        Stream<Path> formatted =
                Stream.of(stems).filter(stem -> stem.startsWith("co")).map(stem -> FOURTH.resolve(stem + ".xlsx"));
        return Stream.concat(
                formatted,
                versions()
                        .flatMap(version -> Stream.of(stems).map(version::resolve))
                        .flatMap(stem ->
                                Stream.of(".csv", ".tsv", ".xlsx").map(extension -> Path.of(stem + extension))));
    }

    /** Before version 3, only delimited text could guard the spaces around a label. */
    private static List<String> names(String file) {
        return file.endsWith("xlsx") && !file.matches(".*version-[34].*")
                ? NAMES.stream().map(String::strip).toList()
                : NAMES;
    }

    /** Adding 0 turns the product's -0 into the 0 that a sum gives. */
    private static double product(double[] withFirst, int i, int j) {
        return withFirst[i] * withFirst[j] + 0.0;
    }

    private static void assertWhole(CorrelationTable table, List<String> names, Entry expected) {
        assertThat(table.notes()).isEmpty();
        assertPairs(table.graph(), table.correlation().values(), names, expected);
    }

    private static void assertPairs(CorrelationGraph graph, double[] values, List<String> names, Entry expected) {
        assertThat(graph.variables()).isEqualTo(names);
        assertThat(values).hasSize(names.size() * (names.size() - 1) / 2);
        for (int j = 0; j < names.size(); j++) {
            for (int i = 0; i < j; i++) {
                assertThat(Double.toHexString(values[graph.pairIndex(i, j)]))
                        .as("%s with %s", names.get(i), names.get(j))
                        .isEqualTo(Double.toHexString(expected.at(i, j)));
            }
        }
    }

    private static List<String> pairs(CorrelationGraph graph) {
        return IntStream.range(0, graph.pairCount())
                .mapToObj(p ->
                        Math.min(graph.first(p), graph.second(p)) + "-" + Math.max(graph.first(p), graph.second(p)))
                .toList();
    }

    /** An entry above the diagonal. */
    private interface Entry {
        double at(int row, int column);
    }
}
