package org.corrfill.completion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.corrfill.graph.PartialCorrelation;

/** Inputs for tests. */
public final class Patterns {
    private Patterns() {}

    public static PartialCorrelation triangle(double ab, double ac, double bc) {
        return PartialCorrelation.builder()
                .set("a", "b", ab)
                .set("a", "c", ac)
                .set("b", "c", bc)
                .build();
    }

    /** The cycle V0, V1, ... with these correlations between neighbours. */
    public static PartialCorrelation cycle(double... values) {
        PartialCorrelation.Builder builder = PartialCorrelation.builder();
        for (int i = 0; i < values.length; i++) {
            builder.set("V" + i, "V" + (i + 1) % values.length, values[i]);
        }
        return builder.build();
    }

    /** The correlations of n random points on the sphere of a given dimension, which is their rank if below n. */
    public static double[][] matrix(Random random, int n, int rank) {
        double[][] points = new double[n][];
        for (int i = 0; i < n; i++) {
            points[i] = random.doubles(rank, -1, 1).toArray();
            points[i][0] += 0.3 * Math.sqrt(rank);
        }
        return correlations(points);
    }

    public static double[][] correlations(double[][] points) {
        int n = points.length;
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double cosine =
                        dot(points[i], points[j]) / Math.sqrt(dot(points[i], points[i]) * dot(points[j], points[j]));
                matrix[i][j] = i == j ? 1 : Math.max(-1, Math.min(1, cosine));
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    public static PartialCorrelation mask(double[][] matrix, BiPredicate<Integer, Integer> keep) {
        PartialCorrelation.Builder builder = PartialCorrelation.builder();
        IntStream.range(0, matrix.length).forEach(i -> builder.variable("V" + i));
        for (int i = 0; i < matrix.length; i++) {
            for (int j = i + 1; j < matrix.length; j++) {
                if (keep.test(i, j)) {
                    builder.set("V" + i, "V" + j, matrix[i][j]);
                }
            }
        }
        return builder.build();
    }

    /** A random chordal pattern: in a random order, each variable joins a random part of an earlier clique. */
    public static PartialCorrelation chordal(Random random, double[][] matrix) {
        int n = matrix.length;
        List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
        Collections.shuffle(order, random);
        double share = 0.5 + 0.5 * random.nextDouble();
        boolean[][] known = new boolean[n][n];
        List<List<Integer>> cliques = new ArrayList<>(List.of(List.of()));
        for (int v : order) {
            int back = random.nextInt(random.nextBoolean() ? 1 : cliques.size());
            List<Integer> clique = new ArrayList<>(cliques.get(cliques.size() - 1 - back));
            clique.removeIf(u -> random.nextDouble() > share);
            for (int u : clique) {
                known[u][v] = true;
            }
            clique.add(v);
            cliques.add(clique);
        }
        return mask(matrix, (i, j) -> known[i][j] || known[j][i]);
    }

    public static PartialCorrelation chordal(long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(45);
        return chordal(random, matrix(random, n, n + 3));
    }

    /** A pattern of any density, with values from a matrix that is well away from singular. */
    public static PartialCorrelation any(long seed) {
        Random random = new Random(seed);
        int n = 4 + random.nextInt(50);
        return any(random, matrix(random, n, n + 10));
    }

    public static PartialCorrelation any(Random random, double[][] matrix) {
        double share = random.nextBoolean() ? random.nextDouble() : (2 + 2 * random.nextDouble()) / matrix.length;
        return mask(matrix, (i, j) -> random.nextDouble() < share);
    }

    /** The same entries with the variables in another order. */
    public static PartialCorrelation shuffled(PartialCorrelation known, Random random) {
        List<String> names = new ArrayList<>(known.variables());
        Collections.shuffle(names, random);
        PartialCorrelation.Builder builder = PartialCorrelation.builder();
        names.forEach(builder::variable);
        names.forEach(a -> names.forEach(b -> known.get(a, b).ifPresent(value -> builder.set(a, b, value))));
        return builder.build();
    }

    public static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
    }
}
