package org.corrfill.completion.history;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Validity;

/**
 * Pearson's weighted correlation of each pair of series, over the rows that have both.
 *
 * <p>With each series centred and its gaps at 0, one symmetric product gives every sum of products. A series' mean and
 * spread over another's rows are differences of running sums, so they cost a term for each end of a gap, and series
 * with the same gaps share them. A pair for which these sums cancel is computed again on its own.
 */
public final class Pairwise {
    /** A spread below this share of the running sum that it came from has lost too many digits. */
    private static final double CANCELLED = 1e-4;

    /** Weights below this are about to underflow. */
    private static final double FADED = 1e-100;

    /** So many series have their running sums made together. */
    private static final int BLOCK = 48;

    private final Changes[] series;
    private final int rows;

    /** The square root of the weight of each age. */
    private final double[] roots;

    /** Each series' calendar, which is the set of its rows that have a change. */
    private final int[] calendars;

    /** For each calendar, the rows at which its runs start and end, in turn. */
    private final int[][] edges;

    /** By calendar and series: the weighted sum over the root of the weight. */
    private final double[][] means;

    /** By calendar and series: the root of the weighted squares about the mean, or NaN if it is not reliable. */
    private final double[][] spreads;

    private Pairwise(Changes[] series, double halfLife) {
        this.series = series;
        rows = series.length == 0 ? 0 : series[0].values.length;
        roots = new double[rows];
        Arrays.setAll(roots, age -> StrictMath.pow(2, -age / halfLife / 2));
        Map<BitSet, Integer> distinct = new LinkedHashMap<>();
        calendars = new int[series.length];
        Arrays.setAll(
                calendars, a -> distinct.computeIfAbsent(BitSet.valueOf(series[a].present()), key -> distinct.size()));
        edges = distinct.keySet().stream().map(Pairwise::edges).toArray(int[][]::new);
        means = RowLoops.zeros(edges.length, series.length);
        spreads = RowLoops.zeros(edges.length, series.length);
    }

    /** The correlations above the diagonal of a square, with NaN for those that are unknown. */
    public static double[][] of(Changes[] series, double halfLife, int minOverlap) {
        return new Pairwise(series, halfLife).correlations(minOverlap);
    }

    private double[][] correlations(int minOverlap) {
        int n = series.length;
        double work = (double) n * n * rows;
        double[][] centred = new double[n][];
        boolean[] varies = new boolean[n];
        Parallel.forEach((n + BLOCK - 1) / BLOCK, work, block -> {
            int from = block * BLOCK;
            int to = Math.min(n, from + BLOCK);
            summarise(from, to, centred);
            for (int a = from; a < to; a++) {
                varies[a] = !Double.isNaN(spreads[calendars[a]][a]) || !Double.isNaN(alone(series[a], series[a]));
            }
        });
        double[][] matrix = Dense.symmetricProduct(centred, Dense.transposed(centred, rows));
        Parallel.forEach(n, work, a -> {
            int own = calendars[a];
            for (int b = a + 1; b < n; b++) {
                int other = calendars[b];
                double r = Double.NaN;
                if (varies[a] && varies[b] && Changes.overlap(series[a].present(), series[b].present()) >= minOverlap) {
                    r = (matrix[a][b] - means[other][a] * means[own][b]) / (spreads[other][a] * spreads[own][b]);
                    r = Double.isNaN(r) ? alone(series[a], series[b]) : r;
                }
                matrix[a][b] = Math.abs(r) > 1 - Validity.ENTRY_ERROR ? Math.signum(r) : r;
            }
        });
        return matrix;
    }

    /** Centres, scales and weights some series, and finds their means and spreads over every calendar. */
    private void summarise(int from, int to, double[][] centred) {
        int width = 3 * (to - from);
        double[][] running = RowLoops.zeros(rows + 1, width);
        double[] noises = new double[to - from];
        for (int a = from; a < to; a++) {
            double[] values = series[a].values;
            double scale = scale(series[a]);
            double mean = mean(values, scale);
            noises[a - from] = series[a].noise * scale;
            centred[a] = new double[rows];
            for (int t = 0; t < rows; t++) {
                centred[a][t] = Double.isNaN(values[t]) ? 0 : (values[t] * scale - mean) * roots[rows - 1 - t];
            }
        }
        for (int t = 0; t < rows; t++) {
            double root = roots[rows - 1 - t];
            for (int a = from, at = 0; a < to; a++, at += 3) {
                double x = centred[a][t];
                running[t + 1][at] = running[t][at] + (Double.isNaN(series[a].values[t]) ? 0 : root * root);
                running[t + 1][at + 1] = running[t][at + 1] + root * x;
                running[t + 1][at + 2] = running[t][at + 2] + x * x;
            }
        }
        double[] signs = new double[rows + 1];
        Arrays.setAll(signs, k -> k % 2 == 0 ? -1 : 1);
        double[][] terms = new double[rows + 1][];
        for (int c = 0; c < edges.length; c++) {
            int count = edges[c].length;
            for (int k = 0; k < count; k++) {
                terms[k] = running[edges[c][k]];
            }
            double[] sums = new double[width];
            RowLoops.add(sums, signs, 0, terms, count, 0, width);
            double[] whole = count == 0 ? sums : terms[count - 1];
            for (int a = from, at = 0; a < to; a++, at += 3) {
                double weight = sums[at];
                double mean = sums[at + 1] / Math.sqrt(weight);
                double squares = sums[at + 2] - mean * mean;
                boolean reliable = weight > CANCELLED * whole[at] + FADED
                        && squares > CANCELLED * whole[at + 2] + weight * noises[a - from] * noises[a - from];
                means[c][a] = mean;
                spreads[c][a] = reliable ? Math.sqrt(squares) : Double.NaN;
            }
        }
    }

    /** The weighted mean, or 0 if all the weights have underflowed. */
    private double mean(double[] values, double scale) {
        double sum = 0;
        double total = Double.MIN_NORMAL;
        for (int t = 0; t < rows; t++) {
            if (!Double.isNaN(values[t])) {
                double weight = roots[rows - 1 - t] * roots[rows - 1 - t];
                sum += weight * values[t] * scale;
                total += weight;
            }
        }
        return sum / total;
    }

    /** One pair by West's updates, from its last common row back. It is NaN if either series is constant. */
    private double alone(Changes a, Changes b) {
        double scaleX = scale(a);
        double scaleY = scale(b);
        double total = 0;
        double meanX = 0;
        double meanY = 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int t = rows - 1, last = -1; t >= 0; t--) {
            if (!Double.isNaN(a.values[t] + b.values[t])) {
                last = Math.max(last, t);
                double weight = roots[last - t] * roots[last - t];
                double x = (a.values[t] - a.values[last]) * scaleX - meanX;
                double y = (b.values[t] - b.values[last]) * scaleY - meanY;
                double share = weight / (total + weight);
                xx += share * total * x * x;
                xy += share * total * x * y;
                yy += share * total * y * y;
                meanX += share * x;
                meanY += share * y;
                total += weight;
            }
        }
        boolean vary = Math.sqrt(xx / total) > a.noise * scaleX && Math.sqrt(yy / total) > b.noise * scaleY;
        return vary ? xy / Math.sqrt(xx * yy) : Double.NaN;
    }

    /** A power of two that keeps squares from overflowing or underflowing, whatever the unit. */
    private static double scale(Changes changes) {
        return Math.scalb(1.0, -Math.getExponent(changes.noise) - 50);
    }

    private static int[] edges(BitSet calendar) {
        return IntStream.iterate(
                        calendar.nextSetBit(0),
                        t -> t >= 0,
                        t -> calendar.get(t) ? calendar.nextClearBit(t) : calendar.nextSetBit(t))
                .toArray();
    }
}
