package org.corrfill.completion.history;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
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
 * end of a gap, and series with the same gaps share them. Each pair then adds its few {@link Bridges}. A pair
 * for which these sums cancel, or whose series differ in frequency, is computed on its own. Without its bridges, a pair
 * of series that needed no cleaning has its plain correlation.
 */
public final class Pairwise {
    /** A spread below this share of the running sum that it came from has lost too many digits. */
    private static final double CANCELLED = 1e-4;

    /** Weights below this are about to underflow. */
    private static final double FADED = 1e-100;

    /** So many series have their running sums made together. */
    private static final int BLOCK = 128;

    /** So many series meet each other one in turn, while its levels are in the cache. */
    private static final int BAND = 64;

    /** The standard errors by which a correlation must gain if a coarse series is to count as stamped early. */
    private static final double RESTAMPED = 2.6;

    private final Changes[] series;
    private final int rows;

    /** The weight of each age. */
    private final double[] weights;

    /** The sums of the weights before each row, and of their squares. */
    private final double[][] runningWeights;

    private final int step;
    private final int minOverlap;

    /** Each series' calendar, which is the set of its rows that have a change over the step. */
    private final int[] calendars;

    /** For each calendar, the rows at which its runs start and end, in turn. */
    private final int[][] edges;

    /** By calendar and series: the weighted sum of the centred changes, and that of their squares. */
    private final double[][] sums;

    private final double[][] squares;

    /** By series, unless they are taken as they stand. */
    private final @Nullable Bridges[] bridges;

    /** By series, where some are coarse: itself for a coarse one, and at the ends of its periods. */
    private final @Nullable Series[] carried;

    private final @Nullable Series[] restamped;

    /** The correlations above the diagonal, and the numbers of independent changes on it and below. */
    private final double[][] matrix;

    private final double[][] plain;
    private final double[] deviations;
    private final BitSet stampedEarly = new BitSet();

    /**
     * What was found.
     *
     * @param matrix above its diagonal the correlations, with NaN where a series is constant or the changes are too
     *     few; on it and below, the numbers of independent changes
     * @param plain the lower triangle of the plain correlations among the series that stand as they were given. The
     *     others have empty rows
     * @param deviations each series' standard deviation for one row's span
     * @param stampedEarly the coarse series whose values belong to the ends of the periods that their rows start
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record PairEstimates(double[][] matrix, double[][] plain, double[] deviations, BitSet stampedEarly) {}

    private Pairwise(Changes[] series, Sampling sampling, int first) {
        this.series = series;
        step = sampling.step();
        minOverlap = sampling.minOverlap();
        int n = series.length;
        rows = n == 0 ? 0 : series[0].rows();
        weights = new double[rows];
        Arrays.setAll(weights, age -> StrictMath.pow(2, -age / sampling.halfLife()));
        runningWeights = runningWeights();
        Map<Rows, Integer> distinct = new LinkedHashMap<>();
        calendars = new int[n];
        for (int a = n - 1; a >= 0; a--) {
            calendars[a] = distinct.computeIfAbsent(series[a].present, key -> distinct.size());
        }
        // The calendars of the wanted series come first, and only they need the sums of every series.
        int wanted = 1 + Arrays.stream(calendars, first, n).max().orElse(-1);
        edges = distinct.keySet().stream().map(calendar -> calendar.edges).toArray(int[][]::new);
        sums = RowLoops.zeros(edges.length, n);
        squares = RowLoops.zeros(edges.length, n);
        bridges = new Bridges[n];
        deviations = new double[n];
        plain = new double[n][];
        Arrays.setAll(plain, b -> new double[series[b].asGiven ? b + 1 : 0]);
        restamped = Arrays.stream(series)
                .map(one -> one.series == null ? null : one.series.atPeriodEnds())
                .toArray(Series[]::new);
        boolean mixed = Arrays.stream(restamped).anyMatch(Objects::nonNull);
        carried = Arrays.stream(series)
                .map(one -> mixed && one.series != null ? one.series.carried() : null)
                .toArray(Series[]::new);
        double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
        double[][] centred = new double[n][];
        Parallel.forEach(n, (double) n * rows, a -> {
            centred[a] = series[a].values();
            double mean = mean(centred[a], series[a].scale);
            centre(centred[a], series[a].scale, mean, roots);
            Series own = series[a].series;
            bridges[a] = own == null ? null : new Bridges(own, series[a].scale, mean, step, weights);
        });
        Parallel.forEach((n + BLOCK - 1) / BLOCK, (double) n * n * rows, block -> {
            double[][] some = Arrays.copyOfRange(centred, block * BLOCK, Math.min(n, (block + 1) * BLOCK));
            int count = block * BLOCK + some.length > first ? edges.length : wanted;
            sumOverCalendars(runningSums(some, roots), count, block * BLOCK, some.length);
        });
        double[][] byRow = Dense.transposed(centred, rows);
        // Rows of zeros cost the product nothing.
        Arrays.fill(centred, 0, first, new double[rows]);
        matrix = Dense.symmetricProduct(centred, byRow);
    }

    /** Works out the pairs that have a series from the place {@code first} on. */
    public static PairEstimates of(Changes[] series, Sampling sampling, int first) {
        Pairwise all = new Pairwise(series, sampling, first);
        int n = series.length;
        Parallel.forEach((n + BAND - 1) / BAND, (double) n * n * all.rows, band -> {
            Sample sample = new Sample(all.step, all.weights, series[0].series == null);
            int[] room = new int[all.rows + 1];
            for (int b = Math.max(first, band * BAND); b < n; b++) {
                all.fill(band * BAND, Math.min(b + 1, (band + 1) * BAND), b, sample, room);
            }
        });
        return new PairEstimates(all.matrix, all.plain, all.deviations, all.stampedEarly);
    }

    /** Works out the pairs of some series with a later one. */
    private void fill(int from, int to, int b, Sample sample, int[] room) {
        for (int a = from; a < to; a++) {
            int stepped = series[a].present.overlap(series[b].present);
            if (series[a].asGiven && series[b].asGiven) {
                double r = fromSums(a, b, stepped, Bridges.Sums.NONE, Bridges.Sums.NONE, sample, room);
                plain[b][a] = entry(Double.isNaN(r) ? correlate(a, b, null, sample) : r, stepped);
            }
            double r = isMixed(a, b)
                    ? Double.NaN
                    : fromSums(a, b, stepped, bridged(a, b, true), bridged(b, a, false), sample, room);
            r = Double.isNaN(r) ? alone(a, b, sample) : r;
            matrix[a][b] = entry(r, sample.count);
            matrix[b][a] = sample.count;
            if (a == b) {
                deviations[a] = sample.deviation;
            }
        }
    }

    private double entry(double r, double count) {
        return Math.round(count) < minOverlap
                ? Double.NaN
                : Math.abs(r) > 1 - Validity.ENTRY_ERROR ? Math.signum(r) : r;
    }

    private Bridges.Sums bridged(int a, int b, boolean shared) {
        Bridges own = bridges[a];
        Bridges other = bridges[b];
        return own == null || other == null ? Bridges.Sums.NONE : own.with(other, shared);
    }

    private double[][] runningWeights() {
        double[][] running = new double[2][rows + 1];
        for (int t = 0; t < rows; t++) {
            running[0][t + 1] = running[0][t] + weights[rows - 1 - t];
            running[1][t + 1] = running[1][t] + weights[rows - 1 - t] * weights[rows - 1 - t];
        }
        return running;
    }

    /** That of the scaled changes. */
    private double mean(double[] changes, double scale) {
        double sum = 0;
        double total = Double.MIN_NORMAL;
        for (int t = 0; t < rows; t++) {
            if (!Double.isNaN(changes[t])) {
                sum += weights[rows - 1 - t] * changes[t] * scale;
                total += weights[rows - 1 - t];
            }
        }
        return sum / total;
    }

    /** Scales them, takes off their mean and multiplies by the roots of their weights. Gaps become 0. */
    private void centre(double[] changes, double scale, double mean, double[] roots) {
        for (int t = 0; t < rows; t++) {
            changes[t] = Double.isNaN(changes[t]) ? 0 : (changes[t] * scale - mean) * roots[rows - 1 - t];
        }
    }

    /** Before each row: the weighted sum of each of some series, and then those of their squares. */
    private double[][] runningSums(double[][] centred, double[] roots) {
        double[][] running = new double[rows + 1][];
        running[0] = new double[2 * centred.length];
        for (int t = 0; t < rows; t++) {
            running[t + 1] = withRow(running[t], centred, t, roots[rows - 1 - t]);
        }
        return running;
    }

    private static double[] withRow(double[] before, double[][] centred, int t, double root) {
        double[] after = new double[before.length];
        for (int a = 0, width = centred.length; a < width; a++) {
            double x = centred[a][t];
            after[a] = before[a] + root * x;
            after[width + a] = before[width + a] + x * x;
        }
        return after;
    }

    private void sumOverCalendars(double[][] running, int count, int from, int width) {
        double[] signs = new double[rows + 1];
        Arrays.setAll(signs, k -> k % 2 == 0 ? -1 : 1);
        double[][] terms = new double[rows + 1][];
        for (int c = 0; c < count; c++) {
            for (int k = 0; k < edges[c].length; k++) {
                terms[k] = running[edges[c][k]];
            }
            double[] both = new double[2 * width];
            RowLoops.add(both, signs, 0, terms, edges[c].length, 0, both.length);
            System.arraycopy(both, 0, sums[c], from, width);
            System.arraycopy(both, width, squares[c], from, width);
        }
    }

    /** NaN if the sums are not reliable. It leaves the count in the sample, and a series' own deviation. */
    private double fromSums(int a, int b, int stepped, Bridges.Sums one, Bridges.Sums two, Sample sample, int[] room) {
        boolean equal = rows == 0 || weights[rows - 1] == 1;
        double total = equal ? stepped : 0;
        double squared = total;
        for (int k = equal ? 0 : series[a].present.sharedEdges(series[b].present, room); k > 0; k -= 2) {
            total += runningWeights[0][room[k - 1]] - runningWeights[0][room[k - 2]];
            squared += runningWeights[1][room[k - 1]] - runningWeights[1][room[k - 2]];
        }
        total += one.total() + two.total();
        squared += one.squared() + two.squared();
        double x = sums[calendars[b]][a] + one.x() + two.y();
        double y = sums[calendars[a]][b] + one.y() + two.x();
        double xx = squares[calendars[b]][a] + one.xx() + two.yy();
        double yy = squares[calendars[a]][b] + one.yy() + two.xx();
        double xy = matrix[a][b] + one.xy() + two.xy();
        int size = stepped + one.count() + two.count();
        double spread = spread(a, x, xx, total);
        sample.count = sample.worth(size, stepped, total, squared);
        if (a == b) {
            Bridges own = bridges[a];
            long spanned = (long) stepped * step + (own == null ? 0 : own.spanned());
            sample.deviation =
                    Sample.deviation(spread * spread, total, squared, (double) spanned / size) / series[a].scale;
        }
        return total > FADED ? (xy - x * y / total) / (spread * spread(b, y, yy, total)) : Double.NaN;
    }

    /** The root of the weighted squares about the mean, or NaN if it is not reliable. */
    private double spread(int a, double sum, double sumOfSquares, double total) {
        double about = sumOfSquares - sum * sum / total;
        double noise = series[a].noise * series[a].scale;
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
        Series other = late == null ? series[b].series : carried[b];
        double atEnds = Double.NaN;
        if (late != null) {
            sample.bridge(late, other);
            atEnds = sample.correlation(series[a], series[b]);
        }
        double count = sample.count;
        double r = correlate(a, b, other, sample);
        if (!((atEnds * atEnds - r * r) * count > RESTAMPED * RESTAMPED)) {
            return r;
        }
        synchronized (stampedEarly) {
            stampedEarly.set(a);
        }
        sample.count = count;
        return atEnds;
    }

    /** Over the steps, and over any bridges between the first series and the given form of the second. */
    private double correlate(int a, int b, @Nullable Series other, Sample sample) {
        sample.bridge(series[a].series, other);
        sample.addSteps(series[a], series[b]);
        return sample.correlation(series[a], series[b]);
    }
}
