package org.corrfill.completion;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiPredicate;
import org.corrfill.graph.PartialCorrelation;

/** Small random problems at the edge of validity: five kinds of value on five kinds of pattern. */
final class EdgeProblems {
    private EdgeProblems() {}

    static PartialCorrelation of(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int n = 4 + random.nextInt(random.nextInt(4) == 0 ? 18 : 9);
        double[][] matrix = switch (Math.floorMod(seed, 5)) {
            case 0 -> pegs(random, n);
            case 1 -> triangles(random, n);
            case 2 -> Patterns.matrix(random, n, 1 + random.nextInt(4));
            case 3 -> curve(random, n);
            default -> expert(random, n);
        };
        int decimals = new int[] {0, 0, 0, 2, 4, 6, 8, 10, 12}[random.nextInt(9)];
        double unit = Math.pow(10, decimals);
        for (double[] row : matrix) {
            Arrays.setAll(row, j -> decimals == 0 ? row[j] : Math.rint(row[j] * unit) / unit);
        }
        return Patterns.mask(matrix, pattern(random, n, Math.floorMod(seed / 5, 5)));
    }

    private static BiPredicate<Integer, Integer> pattern(Random random, int n, int kind) {
        double share = 0.25 + 0.7 * random.nextDouble();
        int width = 1 + random.nextInt(2);
        int blocks = Math.max(4, n / 3);
        return switch (kind) {
            case 0 -> (i, j) -> j - i <= width || n - (j - i) <= width;
            case 1 -> (i, j) -> (i + j) % 2 == 1 && random.nextDouble() < share + 0.4;
            case 2 -> (i, j) -> j * blocks / n - i * blocks / n <= 1 || j * blocks / n - i * blocks / n == blocks - 1;
            // A domestic rate, then each currency's rate and exchange rate, with all rate-rate and FX-FX pairs.
            case 3 -> (i, j) -> i == 0 || (i + j) % 2 == 0 || (i % 2 == 1 && j == i + 1);
            default -> (i, j) -> random.nextDouble() < share;
        };
    }

    private static double[][] points(Random random, int n) {
        double[][] points = new double[n][];
        Arrays.setAll(points, i -> random.doubles(n + 2, -1, 1).toArray());
        Arrays.stream(points).forEach(point -> point[0] += 1);
        return points;
    }

    private static double[][] pegs(Random random, int n) {
        double[][] points = points(random, n);
        for (int k = random.nextInt(3); k >= 0; k--) {
            int i = random.nextInt(n - 2);
            int sign = random.nextBoolean() ? 1 : -1;
            points[i + 1 + random.nextInt(2)] =
                    Arrays.stream(points[i]).map(x -> sign * x).toArray();
        }
        return Patterns.correlations(points);
    }

    private static double[][] triangles(Random random, int n) {
        double[][] points = points(random, n);
        for (int k = random.nextInt(3); k >= 0; k--) {
            int gap = n > 4 ? 1 + random.nextInt(2) : 1;
            int i = random.nextInt(n - 2 * gap);
            Arrays.setAll(points[i + 2 * gap], f -> points[i][f] - points[i + gap][f]);
        }
        return Patterns.correlations(points);
    }

    private static double[][] curve(Random random, int n) {
        double noise = Math.pow(10, -1.5 - 4 * random.nextDouble());
        double[][] points = new double[n][n + 3];
        for (int i = 0; i < n; i++) {
            double time = 0.05 + 6.0 * i / n;
            points[i][0] = 1;
            points[i][1] = (1 - Math.exp(-time)) / time;
            points[i][2] = points[i][1] - Math.exp(-time);
            points[i][3 + i] = noise;
        }
        return Patterns.correlations(points);
    }

    private static double[][] expert(Random random, int n) {
        double[] scale = {0, 0, 0.25, 0.25, 0.5, 0.5, 0.75, -0.25, -0.5, 1};
        int choices = scale.length - random.nextInt(4);
        double[][] matrix = new double[n][];
        Arrays.setAll(
                matrix,
                i -> random.ints(n, 0, choices).mapToDouble(k -> scale[k]).toArray());
        return matrix;
    }
}
