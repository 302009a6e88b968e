package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.LockFile;
import org.corrfill.graph.CorrelationGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that release 0.1.0 wrote from invented data, and that users may still hold. Never write them again: a changed
 * format gets a new folder beside theirs.
 *
 * <p>The command wrote all but the lock squares, which come from {@code MatrixFormat.write}. Unless it was repaired,
 * the input knew only the pairs of its first variable, so each other correlation is a product of two of those.
 */
class ReleasedFilesTest {
    private static final Path FOLDER = Path.of("src/test/resources/org/corrfill/cli/version-1");
    private static final List<String> NAMES =
            List.of("Zürich €", "=SUM(A1)", "Rates, \"long\"", "'-1y", " 株\t2", "007");
    private static final double[] WITH_FIRST = {1, 0.5, -0.1, 0.30000000000000004, 1.2345678901234566e-9, 0};

    /** Powers of two, so that scaling rounds nothing. */
    private static final double[] DEVIATIONS = {2, 0.5, 1, 0x1p-10, 0x1p20, 8};

    @ParameterizedTest
    @ValueSource(strings = {"square.csv", "square.tsv", "square.xlsx", "pairs.csv", "pairs.tsv", "pairs.xlsx"})
    void readsCorrelations(String form) {
        CorrelationTable table = CorrelationTable.read(FOLDER.resolve("correlation-" + form));

        assertWhole(table, names(form), (i, j) -> product(WITH_FIRST, i, j));
    }

    @ParameterizedTest
    @ValueSource(strings = {"square.csv", "square.tsv", "square.xlsx", "pairs.csv", "pairs.tsv", "pairs.xlsx"})
    void readsCovariances(String form) {
        CorrelationTable table = CorrelationTable.read(FOLDER.resolve("covariance-" + form));

        assertThat(table.diagonal())
                .containsExactly(Arrays.stream(DEVIATIONS).map(d -> d * d).toArray());
        assertThat(table.notes()).isEmpty();
        assertPairs(table.graph(), table.covariance().scaledValues(), names(form), (i, j) -> product(WITH_FIRST, i, j));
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

        CorrelationTable table = CorrelationTable.read(FOLDER.resolve("repaired-pairs." + extension));

        assertWhole(table, NAMES.subList(0, 4), (i, j) -> lower[j][i]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "xlsx"})
    void readsASquareOfLocks(String extension) {
        CorrelationGraph locks = LockFile.read(FOLDER.resolve("lock-square." + extension));

        assertThat(locks.variables()).isEqualTo(names(extension));
        assertThat(pairs(locks)).containsExactlyInAnyOrder("0-1", "1-4", "2-3", "4-5");
    }

    @ParameterizedTest
    @CsvSource({
        "correlation-pairs.csv, 6, 15",
        "correlation-pairs.tsv, 6, 15",
        "correlation-pairs.xlsx, 6, 15",
        "repaired-pairs.csv, 4, 6"
    })
    void takesAListOfPairsAsLocksOnAllOfThem(String file, int variables, int pairs) {
        CorrelationGraph locks = LockFile.read(FOLDER.resolve(file));

        assertThat(locks.variables()).isEqualTo(names(file).subList(0, variables));
        assertThat(locks.pairCount()).isEqualTo(pairs);
    }

    @Test
    void readsOreXml() {
        List<String> factors = List.of(
                "IR:EUR", "IR:USD", "FX:USDEUR", "EQ:Café & \"Co\", A", "INF:EUHICP", "INF:EUHICP:1", "COM:Oil");
        double[] withFirst = {1, 0.5, -0.1, 0.30000000000000004, 1.2345678901234566e-9, -0.75, 0};

        CorrelationTable table = CorrelationTable.read(FOLDER.resolve("simulation.xml"));

        assertWhole(table, factors, (i, j) -> product(withFirst, i, j));
        assertThat(table.ore().orElseThrow().requiredZeros().pairCount()).isEqualTo(6);
    }

    @Test
    void completingOreXmlAgainKeepsEveryByte(@TempDir Path folder) throws IOException {
        Path released = FOLDER.resolve("simulation.xml");
        Path again = folder.resolve("again.xml");

        Run run = Run.of("complete", released.toString(), "-o", again.toString());

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(again).hasSameBinaryContentAs(released);
        assertThat(Files.readString(again)).endsWith("</Simulation>\r\n");
    }

    /** Labels lose the spaces around them when read, and only delimited text has an apostrophe to guard one. */
    private static List<String> names(String file) {
        return file.endsWith("xlsx") ? NAMES.stream().map(String::strip).toList() : NAMES;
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
