package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.Completion;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever is written reads back with the same labels and bits. */
class RoundTripTest {
    /** Labels that look like something else to a reader. A tilde separates them. */
    private static final List<String> PIECES = List.of(("1~2~3~0~0.5~-0.5~1,5~(0.5)~NA~-~?~50%~a,b~say \"x\"~\"~0.3**~*"
                    + "~two\nlines~cr\rx~a;b~a;1;b~tab\there~=A1~'=A1~'~#N/A~# x~Note:~a~b~correlation~source~€ é"
                    + "~_x0041_~CAC 40~<NA>~sep=;~Table~A~ ~\t~\n~\r~\u00A0~\u200B~\uFEFF~|~---~\\~&~<x>~[[1~Mean~Vol~N"
                    + "~Notes~p~r~Sig.~Total~Date~2024-03-01~2024-06-03~Dec25~V1~level_0~TRUE")
            .split("~", -1));

    private static final int TRIALS = 1500;

    @ParameterizedTest
    @EnumSource
    void fullMatricesReadBack(MatrixFormat format) {
        forLabels(format, (labels, random) -> {
            double[][] matrix = matrix(labels.size(), random, 0);
            PartialCorrelation known = PartialCorrelation.of(labels, matrix);
            boolean diagonal = random.nextBoolean();
            assertThat(read(out -> format.write(labels, matrix, out)).correlation())
                    .isEqualTo(known);
            assertThat(read(out -> format.writePairs(
                                    Tables.completion(known.graph()), List.of(), matrix, diagonal, out))
                            .correlation())
                    .isEqualTo(known);
        });
    }

    @ParameterizedTest
    @EnumSource
    void covariancesReadBack(MatrixFormat format) {
        forLabels(format, (labels, random) -> {
            double[][] matrix = matrix(labels.size(), random, 0);
            CorrelationGraph graph = PartialCorrelation.of(labels, matrix).graph();
            double[] scales = random.ints(labels.size(), 0, 4)
                    .mapToDouble(k -> k * k * 2.5)
                    .toArray();
            Arrays.setAll(
                    matrix,
                    i -> IntStream.range(0, scales.length)
                            .mapToDouble(j -> matrix[i][j] * (scales[i] * scales[j]) + 0.0)
                            .toArray());
            CorrelationTable table = random.nextBoolean()
                    ? read(out -> format.write(labels, matrix, out))
                    : read(out -> format.writePairs(Tables.completion(graph), List.of(), matrix, true, out));
            assertThat(table.graph()).isEqualTo(graph);
            double[] values = table.values();
            for (int p = 0; p < values.length; p++) {
                assertThat(values[p])
                        .isEqualTo(matrix[table.graph().first(p)][table.graph().second(p)]);
            }
            assertThat(table.diagonal())
                    .containsExactly(Arrays.stream(scales).map(s -> s * s).toArray());
        });
    }

    @ParameterizedTest
    @EnumSource
    void knownEntriesReadBackAndLockTheirPairs(MatrixFormat format) {
        forLabels(format, (labels, random) -> {
            double[][] matrix = matrix(labels.size(), random, Double.NaN);
            PartialCorrelation known = PartialCorrelation.of(labels, matrix);
            assertThat(read(out -> format.write(known, out)).correlation()).isEqualTo(known);
            assertThat(read(out -> format.writePairs(known, null, (a, b) -> 30 + a * b, out))
                            .correlation())
                    .isEqualTo(known);
            Arrays.setAll(
                    matrix,
                    i -> Arrays.stream(matrix[i])
                            .map(value -> Double.isNaN(value) ? 0 : 1)
                            .toArray());
            assertThat(LockFile.read(written(out -> format.write(labels, matrix, out))))
                    .isEqualTo(known.graph());
            assertThat(LockFile.read(written(out -> format.writePairs(known, null, (a, b) -> 30 + a * b, out))))
                    .isEqualTo(known.graph());
        });
    }

    @Test
    void oreFilesReadBack() {
        forLabels(MatrixFormat.XLSX, (labels, random) -> {
            List<String> names = labels.stream()
                    .map(label -> "EQ:x" + label.replace(':', '.') + "x")
                    .map(label -> label.replaceAll("[\\t\\n\\r]", " ")
                            .replace("&", "&amp;")
                            .replace("<", "&lt;")
                            .replace("\"", "&quot;"))
                    .distinct()
                    .toList();
            String file = OreFiles.model(
                    "",
                    IntStream.range(0, names.size())
                            .mapToObj(i -> OreFiles.pair(
                                    i == 0 ? "IR:EUR" : names.get(i - 1),
                                    names.get(i),
                                    "" + (random.nextDouble() - 0.5)))
                            .toArray(String[]::new));
            PartialCorrelation known = OreFiles.read(file).correlation();
            PartialCorrelation full = OreFiles.read(new String(OreFiles.completed(file.getBytes(UTF_8)), UTF_8))
                    .correlation();
            assertThat(full.variables()).containsExactlyInAnyOrderElementsOf(known.variables());
            double[][] expected = Completion.of(known).toArray(full.variables());
            CorrelationGraph graph = full.graph();
            assertThat(graph.pairCount()).isEqualTo(names.size() * (names.size() + 1) / 2);
            for (int p = 0; p < graph.pairCount(); p++) {
                assertThat(full.values()[p]).isCloseTo(expected[graph.first(p)][graph.second(p)], within(1e-15));
            }
        });
    }

    private static void forLabels(MatrixFormat format, BiConsumer<List<String>, Random> check) {
        Random random = new Random(6);
        for (int trial = 0; trial < (format == MatrixFormat.XLSX ? TRIALS / 15 : TRIALS); trial++) {
            List<String> labels = Stream.generate(() -> piece(random) + (random.nextInt(4) == 0 ? piece(random) : ""))
                    .distinct()
                    .limit(1 + random.nextInt(5))
                    .toList();
            try {
                check.accept(labels, random);
            } catch (InvalidTableException | AssertionError e) {
                throw new AssertionError("Trial " + trial + " with " + labels + ": " + e.getMessage(), e);
            }
        }
    }

    private static String piece(Random random) {
        return PIECES.get(random.nextInt(PIECES.size()));
    }

    /** A quarter of the entries are the given value, and some are 0. */
    private static double[][] matrix(int n, Random random, double frequent) {
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            matrix[i][i] = 1;
            for (int j = 0; j < i; j++) {
                int kind = random.nextInt(8);
                matrix[i][j] =
                        kind < 2 ? frequent : kind == 2 ? 0 : (2 * random.nextDouble() - 1) / (1 << random.nextInt(30));
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private static ByteArrayInputStream written(Consumer<OutputStream> writer) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        writer.accept(out);
        return new ByteArrayInputStream(out.toByteArray());
    }

    private static CorrelationTable read(Consumer<OutputStream> writer) {
        return CorrelationTable.read(written(writer));
    }
}
