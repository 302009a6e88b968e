package org.corrfill.completion.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Orthonormal;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.RowLoops;

/**
 * Synchronises series that close at different hours, after the idea of Burns, Engle and Mezrich (1998).
 *
 * <p>Each series' next change is regressed on up to three of today's changes, which are chosen one at a time and only
 * while they are significant. What today foretells is then added to today's level. One matrix product ranks the
 * candidates, and the best is tested exactly. A series may be among its own leaders, but does not lag itself alone.
 */
public final class Lags {
    private static final int MOST_LEADERS = 3;

    /** The chance that a series which lags none of the candidates gets a leader. */
    private static final double SIGNIFICANCE = 0.01;

    /** In a large book some always would. So at most this share of the lags may be false (Benjamini and Hochberg). */
    private static final double FALSE_LAGS = 0.05;

    /** The share of a candidate's variance that earlier leaders must leave. */
    private static final double FRESH = 0.09;

    /** So many series are regressed together, which bounds the memory. */
    private static final int BAND = 384;

    /** A series' leaders, their slopes, and the least chance that one other than itself is there by accident. */
    @SuppressWarnings("ArrayRecordComponent")
    private record LeadRegression(int[] leaders, double[] slopes, double chance) {}

    private final Series[] series;

    /** Each change in the row at which it ends. */
    private final Scaled[] today;

    /** The covariances of a leader's changes with all others. */
    private final Map<Integer, double[]> covariances = new ConcurrentHashMap<>();

    private Lags(Series[] series) {
        this.series = series;
        today = Arrays.stream(series).parallel().map(one -> Scaled.of(one, 0)).toArray(Scaled[]::new);
    }

    /** Changes the series that lag, and returns each one's leaders. */
    public static int[][] synchronise(Series[] series) {
        int n = series.length;
        Lags lags = new Lags(series);
        int rows = n == 0 ? 0 : series[0].levels.length;
        RoughProducts ranking = new RoughProducts(lags.today, rows);
        LeadRegression[] fits = new LeadRegression[n];
        for (int first = 0; first < n; first += BAND) {
            int from = first;
            Scaled[] next = Arrays.stream(series, from, Math.min(n, from + BAND))
                    .parallel()
                    .map(one -> Scaled.of(one, 1))
                    .toArray(Scaled[]::new);
            double[][] products = ranking.with(next);
            Parallel.forEach(
                    next.length,
                    (double) next.length * n * rows,
                    k -> fits[from + k] = lags.fit(from + k, next[k], products[k]));
        }
        double[] chances =
                Arrays.stream(fits).mapToDouble(LeadRegression::chance).sorted().toArray();
        double most = IntStream.range(0, n)
                .filter(k -> chances[k] <= FALSE_LAGS * (k + 1) / n)
                .mapToDouble(k -> chances[k])
                .max()
                .orElse(-1);
        int[][] leaders = new int[n][];
        for (int a = 0; a < n; a++) {
            leaders[a] = fits[a].chance <= most ? fits[a].leaders : new int[0];
            for (int k = 0; k < leaders[a].length; k++) {
                series[a].foretell(fits[a].slopes[k] * lags.today[a].deviation(), lags.today[leaders[a][k]].values());
            }
        }
        return leaders;
    }

    /** Takes its changes in the rows at which they start, and their products with all of today's. */
    private LeadRegression fit(int a, Scaled change, double[] products) {
        int n = series.length;
        double[] counts = counts(a, change);
        // Each candidate's covariance with what is left of the next change, and what is left of its own variance.
        double[] shared = new double[n];
        Arrays.setAll(shared, b -> counts[b] == 0 ? 0 : products[b] / counts[b]);
        double[] fresh = new double[n];
        Arrays.fill(fresh, 1);
        List<double[]> loadings = new ArrayList<>();
        int[] leaders = {};
        double least = 1;
        Orthonormal chosen = new Orthonormal(MOST_LEADERS);
        while (leaders.length < MOST_LEADERS) {
            int best = best(counts, shared, fresh);
            double[] column = best < 0 ? null : masked(today[best], change);
            double chance = column == null ? 1 : chance(column, change, chosen);
            if (column == null
                    || !(chance < SIGNIFICANCE)
                    || (chance >= SIGNIFICANCE * SIGNIFICANCE
                            && least == 1
                            && best != a
                            && contradicts(a, best, shared[best]))) {
                break;
            }
            chosen.add(column);
            least = best == a ? least : Math.min(least, chance);
            leaders =
                    IntStream.concat(IntStream.of(leaders), IntStream.of(best)).toArray();
            double[] loading =
                    covariances.computeIfAbsent(best, this::covariances).clone();
            for (double[] earlier : loadings) {
                RowLoops.add(loading, -earlier[best], earlier, 0, n);
            }
            double root = Math.sqrt(fresh[best]);
            Arrays.setAll(loading, b -> loading[b] / root);
            RowLoops.add(shared, -shared[best] / root, loading, 0, n);
            Arrays.setAll(fresh, b -> fresh[b] - loading[b] * loading[b]);
            loadings.add(loading);
        }
        return new LeadRegression(leaders, chosen.takeFrom(change.values().clone()), least);
    }

    /** The changes that each candidate shares with a series' next ones. One of another frequency shares none. */
    private double[] counts(int a, Scaled next) {
        double[] counts = new double[series.length];
        for (int b = 0; b < counts.length; b++) {
            boolean mixed = series[a].isCoarseBeside(series[b]) || series[b].isCoarseBeside(series[a]);
            counts[b] = mixed ? 0 : next.present().overlap(today[b].present());
        }
        return counts;
    }

    /** The candidate that would explain most, or -1. */
    private static int best(double[] counts, double[] shared, double[] fresh) {
        int best = -1;
        double most = 0;
        for (int b = 0; b < counts.length; b++) {
            double score = fresh[b] > FRESH ? counts[b] * shared[b] * shared[b] / fresh[b] : 0;
            if (score > most) {
                best = b;
                most = score;
            }
        }
        return best;
    }

    /**
     * News that reaches a series a day late has the sign of that which comes at once, and travels one way only, unlike
     * a shared trend. Any other lag needs more proof.
     */
    private boolean contradicts(int a, int leader, double lagged) {
        double noise = 2 / Math.sqrt(today[a].present().overlap(today[leader].present()));
        return Math.signum(lagged) * today[a].correlation(today[leader]) < -noise
                || Math.signum(lagged) * today[a].correlation(Scaled.of(series[leader], 1)) > noise;
    }

    /** A candidate in the rows that have a next change. */
    private static double[] masked(Scaled candidate, Scaled next) {
        double[] column = new double[next.values().length];
        int[] edges = next.present().edges;
        for (int k = 0; k < edges.length; k += 2) {
            System.arraycopy(candidate.values(), edges[k], column, edges[k], edges[k + 1] - edges[k]);
        }
        return column;
    }

    /** The chance that some candidate would add so much to the chosen ones by accident. */
    private double chance(double[] column, Scaled next, Orthonormal chosen) {
        double[] fresh = column.clone();
        double[] rest = next.values().clone();
        chosen.takeFrom(fresh);
        chosen.takeFrom(rest);
        double size = Dense.dot(fresh, fresh);
        double variance = size * Dense.dot(rest, rest) / next.present().overlap(next.present());
        double z = Math.abs(Dense.dot(fresh, rest)) / Math.sqrt(variance);
        // Both tails of the normal distribution, within 2% where it matters.
        double tails = Math.sqrt(2 / Math.PI) * StrictMath.exp(-z * z / 2) / (z + 1 / z);
        return z > 1 && size > FRESH * Dense.dot(column, column) ? series.length * tails : 1;
    }

    private double[] covariances(int leader) {
        return Arrays.stream(today).mapToDouble(today[leader]::correlation).toArray();
    }
}
