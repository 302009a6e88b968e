package org.corrfill.completion.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;

/**
 * Estimates of how an entry of a matrix's {@link PositivePart} answers to that entry alone. They are sums over pairs
 * and triples of eigenvalues, which cost next to nothing once eigenvalues of about the same size are pooled.
 */
final class OwnEffects {
    /** The most by which the eigenvalues of a pool differ, as a ratio. */
    private static final double SPREAD = 1.1;

    /** The first derivative of each entry. */
    private final double[] slopes;

    /** For the diagonal, half the second derivative over the first. */
    final double[] bends;

    /** How the diagonal answers to a multiple of the identity, which is exact. */
    private final double[] positive;

    /** Row i of the vectors belongs to value i, and the values ascend. */
    OwnEffects(double[] values, double[][] vectors, Entries entries) {
        int n = values.length;
        double least = Math.ulp(Math.max(1, Math.max(-values[0], values[n - 1])));
        double[] signed =
                Arrays.stream(values).map(x -> x < 0 ? x - least : x + least).toArray();
        // A pool has a mean, and each variable's share in its vectors.
        double[] means = new double[n];
        List<double[]> shares = new ArrayList<>();
        for (int from = 0, to = 0; from < n; from = to) {
            double[] share = new double[n];
            double sum = 0;
            for (; to < n && signed[to] <= signed[from] * (signed[from] < 0 ? 1 / SPREAD : SPREAD); to++) {
                addProducts(share, 1, vectors[to], vectors[to]);
                sum += signed[to];
            }
            means[shares.size()] = sum / (to - from);
            shares.add(share);
        }
        double[][] cauchy = RowLoops.square(shares.size());
        for (int a = 0; a < cauchy.length; a++) {
            for (int b = 0; b < cauchy.length; b++) {
                cauchy[a][b] = means[a] * means[b] < 0 ? 1 / Math.abs(means[a] - means[b]) : 0;
            }
        }
        double[][] opposite = Dense.product(cauchy, shares.toArray(double[][]::new), n);
        positive = new double[n];
        slopes = new double[entries.size()];
        bends = new double[n];
        for (int a = 0; a < cauchy.length; a++) {
            double[] weighted = new double[n];
            addProducts(weighted, 3 * Math.abs(means[a]), shares.get(a), opposite[a]);
            addProducts(bends, 1, weighted, opposite[a]);
            if (means[a] > 0) {
                RowLoops.add(positive, 1, shares.get(a), 0, n);
                addEntries(entries, means[a], shares.get(a), opposite[a]);
            }
        }
        addEntries(entries, 0.5, positive, positive);
        Arrays.setAll(slopes, e -> Math.max(slopes[e], 1e-8));
        Arrays.setAll(bends, i -> bends[i] / slopes[i]);
    }

    /**
     * About the step that changes the entries by so much. It is the inverse of the slopes, with a BFGS update for the
     * identity, since that is the direction in which the entries act on each other most.
     */
    double[] stepFor(double[] change, double ridge) {
        int n = positive.length;
        double rank = Math.max(1, Arrays.stream(positive).sum());
        double lift = Arrays.stream(change, 0, n).sum() / rank;
        double[] step = change.clone();
        RowLoops.add(step, -lift, positive, 0, n);
        Arrays.setAll(step, e -> step[e] / (slopes[e] + ridge));
        double rest = lift - RowLoops.dot(step, positive, 0, n) / rank;
        for (int i = 0; i < n; i++) {
            step[i] += rest;
        }
        return step;
    }

    /** Adds a multiple of x yᵀ + y xᵀ to the slopes. */
    private void addEntries(Entries entries, double multiple, double[] x, double[] y) {
        for (int e = 0; e < slopes.length; e++) {
            int i = entries.row(e);
            int j = entries.column(e);
            slopes[e] += multiple * (x[i] * y[j] + y[i] * x[j]);
        }
    }

    private static void addProducts(double[] target, double multiple, double[] x, double[] y) {
        for (int j = 0; j < target.length; j++) {
            target[j] += multiple * x[j] * y[j];
        }
    }
}
