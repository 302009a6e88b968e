package org.corrfill.completion;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.graph.CorrelationGraph;

/** Published matrices that need a repair. Their entries may lie beyond ±1. */
final class RepairData {
    final CorrelationGraph graph;
    final double[] values;

    private RepairData(CorrelationGraph graph, double[] values) {
        this.graph = graph;
        this.values = values;
    }

    static RepairData read(String name) {
        return of(square(name));
    }

    /** The pairs that a 0/1 square marks. */
    static CorrelationGraph marked(String name) {
        double[][] marks = square(name);
        return Patterns.mask(marks, (i, j) -> marks[i][j] == 1).graph();
    }

    /** bccd16, which is stored as a table of groups. */
    static RepairData banks() {
        double[][] table = square("higham/bccd16_group_table.csv");
        int[] groups = rows("higham/bccd16_groups.csv").stream()
                .mapToInt(row -> Integer.parseInt(row[1].substring(1)) - 1)
                .toArray();
        return of(Arrays.stream(groups)
                .mapToObj(
                        g -> Arrays.stream(groups).mapToDouble(h -> table[g][h]).toArray())
                .toArray(double[][]::new));
    }

    static RepairData of(double[][] matrix) {
        int n = matrix.length;
        int[] places = IntStream.range(0, n * n)
                .filter(k -> k / n < k % n && !Double.isNaN(matrix[k / n][k % n]))
                .toArray();
        return new RepairData(
                CorrelationGraph.of(
                        IntStream.range(0, n).mapToObj(i -> "V" + i).toList(),
                        Arrays.stream(places).map(k -> k / n).toArray(),
                        Arrays.stream(places).map(k -> k % n).toArray()),
                Arrays.stream(places).mapToDouble(k -> matrix[k / n][k % n]).toArray());
    }

    private static double[][] square(String name) {
        return rows(name).stream()
                .map(row -> Arrays.stream(row)
                        .skip(1)
                        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static List<String[]> rows(String name) {
        try {
            return Files.readAllLines(Path.of(System.getProperty("corrfill.data"), name)).stream()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
