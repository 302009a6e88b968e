package org.corrfill.completion.history;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Validity;
import org.jspecify.annotations.Nullable;

/**
 * Pearson's weighted correlation of each pair of series, over the changes between the dates that both have.
 *
 * <p>Most changes span just the step. With each series centred and its gaps at 0, one symmetric product gives every sum
 * of their products. A series' sums over another's rows are differences of running sums, so they cost a term for each
 * end of a gap, and series with the same gaps share them. Each pair then adds the few changes that bridge a gap. A pair
 * for which these sums cancel, or whose series differ in frequency, is computed on its own.
 */
public final class Pairwise {
    /** A spread below this share of the running sum that it came from has lost too many digits. */
    private static final double CANCELLED = 1e-4;

    /** Weights below this are about to underflow. */
    private static final double FADED = 1e-100;

    /** So many series have their running sums made together. */
    private static final int BLOCK = 48;

    /** So many series meet each other one in turn, while its levels are in the cache. */
    private static final int BAND = 16;

    /** The standard errors by which a correlation must gain if a coarse series is to count as stamped early. */
    private static final double RESTAMPED = 2.6;

    private final Changes[] series;
    private final int rows;

    /** The weight of each age. */
    private final double[] weights;

    /** Each series' calendar, which is the set of its rows that have a change over the step. */
    private final int[] calendars;

    /** For each calendar, the rows at which its runs start and end, in turn. */
    private final int[][] edges;

    /** By calendar and series: the weighted sum of the centred changes, and that of their squares. */
    private final double[][] sums;

    private final double[][] squares;

    /** By series: what was taken off its scaled changes, and the rows at which it was observed. */
    private final double[] means;

    private final long[][] observed;

    /** By series, where some are coarse: its rows for a coarse one, and itself at the ends of its periods. */
    private final long[][] carried;

    private final @Nullable Series[] restamped;

    /** The correlations above the diagonal, and the numbers of independent changes on it and below. */
    private final double[][] matrix;

    private final double[] deviations;
    private final BitSet stampedEarly = new BitSet();

    /**
     * What was found.
     *
     * @param matrix above its diagonal the correlations, with NaN where a series is constant; on it and below, the
     *     numbers of independent changes
     * @param deviations each series' standard deviation for one row's span
     * @param stampedEarly the coarse series whose values belong to the ends of the periods that their rows start
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record PairEstimates(double[][] matrix, double[] deviations, BitSet stampedEarly) {}

    private Pairwise(Changes[] series, double halfLife) {
        this.series = series;
        int n = series.length;
        rows = n == 0 ? 0 : series[0].values.length;
        weights = new double[rows];
        Arrays.setAll(weights, age -> StrictMath.pow(2, -age / halfLife));
        Map<LongBuffer, Integer> distinct = new LinkedHashMap<>();
        calendars = new int[n];
        Arrays.setAll(
                calendars, a -> distinct.computeIfAbsent(LongBuffer.wrap(series[a].present), key -> distinct.size()));
        int[] room = new int[rows + 1];
        edges = distinct.keySet().stream()
                .map(bits -> Arrays.copyOf(room, Changes.edges(bits.array(), bits.array(), room)))
                .toArray(int[][]::new);
        sums = RowLoops.zeros(edges.length, n);
        squares = RowLoops.zeros(edges.length, n);
        means = new double[n];
        deviations = new double[n];
        restamped = Arrays.stream(series)
                .map(one -> one.series == null ? null : one.series.atPeriodEnds())
                .toArray(Series[]::new);
        observed = bits(one -> one.observed);
        carried = Arrays.stream(restamped).allMatch(Objects::isNull) ? observed : bits(Series::carried);
        double[][] centred = new double[n][];
        Parallel.forEach(
                (n + BLOCK - 1) / BLOCK,
                (double) n * n * rows,
                block -> summarise(block * BLOCK, Math.min(n, (block + 1) * BLOCK), centred));
        matrix = Dense.symmetricProduct(centred, Dense.transposed(centred, rows));
    }

    public static PairEstimates of(Changes[] series, int step, double halfLife) {
        Pairwise all = new Pairwise(series, halfLife);
        int n = series.length;
        double[][] running = all.runningWeights();
        Parallel.forEach((n + BAND - 1) / BAND, (double) n * n * all.rows, band -> {
            Sample sample = new Sample(step, all.weights, series[0].series == null);
            int[] room = new int[all.rows + 1];
            for (int b = band * BAND; b < n; b++) {
                for (int a = band * BAND; a <= Math.min(b, (band + 1) * BAND - 1); a++) {
                    double r = a == b || all.isMixed(a, b) ? Double.NaN : all.fromSums(a, b, sample, running, room);
                    r = Double.isNaN(r) ? all.alone(a, b, sample) : r;
                    all.matrix[a][b] = Math.abs(r) > 1 - Validity.ENTRY_ERROR ? Math.signum(r) : r;
                    all.matrix[b][a] = sample.count;
                    if (a == b) {
                        all.deviations[a] = sample.deviation;
                    }
                }
            }
        });
        return new PairEstimates(all.matrix, all.deviations, all.stampedEarly);
    }

    /** Some rows of each series, and none of one that is taken as it stands. */
    private long[][] bits(Function<Series, BitSet> which) {
        return Arrays.stream(series)
                .map(one -> bits(one.series == null ? new BitSet() : which.apply(one.series)))
                .toArray(long[][]::new);
    }

    private long[] bits(BitSet some) {
        return Arrays.copyOf(some.toLongArray(), rows / Long.SIZE + 1);
    }

    /** The sums of the weights before each row, and of their squares. */
    private double[][] runningWeights() {
        double[][] running = new double[2][rows + 1];
        for (int t = 0; t < rows; t++) {
            running[0][t + 1] = running[0][t] + weights[rows - 1 - t];
            running[1][t + 1] = running[1][t] + weights[rows - 1 - t] * weights[rows - 1 - t];
        }
        return running;
    }

    /** Centres, scales and weights some series, and finds their sums over every calendar. */
    private void summarise(int from, int to, double[][] centred) {
        int width = to - from;
        double[][] running = RowLoops.zeros(rows + 1, 2 * width);
        double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
        for (int a = from; a < to; a++) {
            double[] values = series[a].values;
            double scale = series[a].scale();
            double sum = 0;
            double total = Double.MIN_NORMAL;
            for (int t = 0; t < rows; t++) {
                sum += Double.isNaN(values[t]) ? 0 : weights[rows - 1 - t] * values[t] * scale;
                total += Double.isNaN(values[t]) ? 0 : weights[rows - 1 - t];
            }
            means[a] = sum / total;
            centred[a] = new double[rows];
            for (int t = 0; t < rows; t++) {
                centred[a][t] = Double.isNaN(values[t]) ? 0 : (values[t] * scale - means[a]) * roots[rows - 1 - t];
            }
        }
        for (int t = 0; t < rows; t++) {
            for (int at = 0; at < width; at++) {
                double x = centred[from + at][t];
                running[t + 1][at] = running[t][at] + roots[rows - 1 - t] * x;
                running[t + 1][width + at] = running[t][width + at] + x * x;
            }
        }
        double[] signs = new double[rows + 1];
        Arrays.setAll(signs, k -> k % 2 == 0 ? -1 : 1);
        double[][] terms = new double[rows + 1][];
        for (int c = 0; c < edges.length; c++) {
            for (int k = 0; k < edges[c].length; k++) {
                terms[k] = running[edges[c][k]];
            }
            double[] both = new double[2 * width];
            RowLoops.add(both, signs, 0, terms, edges[c].length, 0, both.length);
            System.arraycopy(both, 0, sums[c], from, width);
            System.arraycopy(both, width, squares[c], from, width);
        }
    }

    /** NaN if the sums are not reliable. It leaves the count in the sample. */
    private double fromSums(int a, int b, Sample sample, double[][] running, int[] room) {
        int stepped = Changes.overlap(series[a].present, series[b].present);
        boolean equal = rows == 0 || weights[rows - 1] == 1;
        double total = equal ? stepped : 0;
        double squared = total;
        for (int k = equal ? 0 : Changes.edges(series[a].present, series[b].present, room); k > 0; k -= 2) {
            total += running[0][room[k - 1]] - running[0][room[k - 2]];
            squared += running[1][room[k - 1]] - running[1][room[k - 2]];
        }
        double x = sums[calendars[b]][a];
        double y = sums[calendars[a]][b];
        double xx = squares[calendars[b]][a];
        double yy = squares[calendars[a]][b];
        double xy = matrix[a][b];
        double scaleX = series[a].scale();
        double scaleY = series[b].scale();
        sample.bridge(series[a].series, observed[a], series[b].series, observed[b]);
        for (int k = 0; k < sample.size; k++) {
            double weight = weights[rows - 1 - sample.ends[k]];
            double dx = sample.x[k] * scaleX - means[a];
            double dy = sample.y[k] * scaleY - means[b];
            total += weight;
            squared += weight * weight;
            x += weight * dx;
            y += weight * dy;
            xx += weight * dx * dx;
            yy += weight * dy * dy;
            xy += weight * dx * dy;
        }
        sample.count = sample.worth(stepped + sample.size, stepped, total, squared);
        return total > FADED ? (xy - x * y / total) / (spread(a, x, xx, total) * spread(b, y, yy, total)) : Double.NaN;
    }

    /** The root of the weighted squares about the mean, or NaN if it is not reliable. */
    private double spread(int a, double sum, double sumOfSquares, double total) {
        double about = sumOfSquares - sum * sum / total;
        double noise = series[a].noise * series[a].scale();
        double whole = Math.max(sumOfSquares, squares[calendars[a]][a]);
        return about > CANCELLED * whole + total * noise * noise ? Math.sqrt(about) : Double.NaN;
    }

    private boolean isMixed(int a, int b) {
        return isCoarse(a, b) || isCoarse(b, a);
    }

    private boolean isCoarse(int a, int b) {
        Series own = series[a].series;
        Series other = series[b].series;
        return own != null && other != null && own.isCoarseBeside(other);
    }

    /** A coarse series may be stamped with the start of each period, as Yahoo's weeks and FRED's months are. */
    private double alone(int a, int b, Sample sample) {
        if (isCoarse(b, a)) {
            return alone(b, a, sample);
        }
        Series late = isCoarse(a, b) ? restamped[a] : null;
        long[] other = late == null ? observed[b] : carried[b];
        double atEnds = Double.NaN;
        if (late != null) {
            sample.bridge(late, bits(late.observed), series[b].series, other);
            atEnds = sample.correlation(series[a], series[b]);
        }
        double count = sample.count;
        sample.bridge(series[a].series, observed[a], series[b].series, other);
        sample.addSteps(series[a], series[b]);
        double r = sample.correlation(series[a], series[b]);
        if (!((atEnds * atEnds - r * r) * count > RESTAMPED * RESTAMPED)) {
            return r;
        }
        synchronized (stampedEarly) {
            stampedEarly.set(a);
        }
        sample.count = count;
        return atEnds;
    }
}
