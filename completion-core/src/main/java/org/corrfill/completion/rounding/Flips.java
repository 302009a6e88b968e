package org.corrfill.completion.rounding;

import static org.corrfill.completion.rounding.Rounding.place;

import java.util.Arrays;
import java.util.function.Predicate;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * A greedy search for the entries that are better rounded the other way.
 *
 * <p>Let K be the inverse of X − sI, with s a little below the smallest eigenvalue. Adding d to the pair (a,b)
 * multiplies the determinant by (1 + d K_ab)² − d² K_aa K_bb, in which the lowest eigenvalues weigh most. The flip with
 * the largest such ratio is made, and K follows by an update of rank two.
 */
final class Flips {
    /** A flip takes n² operations, and there may be almost as many flips. */
    static final int MOST_VARIABLES = 128;

    private static final int ROUNDS = 24;
    /** So often, a search that has stalled goes on with s nearer to the smallest eigenvalue. */
    private static final int STALLS = 3;

    private static final double LEAST_GAP = 1e-11;
    private static final double LEAST_RATIO = 1 + 1e-6;

    private final int size;
    /** Packed lower triangles. A flip exchanges an entry between them. */
    private final double[] entries;

    private final double[] others;

    Flips(int size, double[] entries, double[] others) {
        this.size = size;
        this.entries = entries;
        this.others = others;
    }

    /** The entries once they are valid, which needs their eigenvalues above the bound; or null. */
    double @Nullable [] search(double bound, Predicate<double[]> isValid) {
        int stalls = 0;
        // Few flips may be enough, so the batches start small.
        for (int round = 0; round < ROUNDS && stalls <= STALLS; round++) {
            Control.checkInterrupt();
            double[][] inverse = shiftedInverse(bound, Math.pow(4, -stalls));
            int batch = 1 << round;
            int made = 0;
            while (made < Math.min(batch, entries.length) && flipBest(inverse)) {
                made++;
            }
            if (made > 0 && isValid.test(entries)) {
                return entries;
            }
            stalls += made < batch ? 1 : 0;
        }
        return null;
    }

    /** K, with s below the smallest eigenvalue by a share of what that lacks. */
    private double[][] shiftedInverse(double bound, double share) {
        double[][] matrix = RowLoops.square(size);
        for (int a = 0; a < size; a++) {
            System.arraycopy(entries, place(a, 0), matrix[a], 0, a + 1);
        }
        RowLoops.mirror(matrix);
        Spectrum spectrum = new Spectrum(matrix);
        double least = spectrum.values()[0];
        double gap = Math.max(LEAST_GAP, share * (bound - least));
        double[] weights =
                Arrays.stream(spectrum.values()).map(x -> 1 / (x - least + gap)).toArray();
        double[][] inverse = RowLoops.square(size);
        Dense.addOuter(inverse, weights, spectrum.vectors());
        return inverse;
    }

    private boolean flipBest(double[][] k) {
        double best = LEAST_RATIO;
        int row = -1;
        int column = -1;
        for (int a = 1; a < size; a++) {
            for (int b = 0, at = place(a, 0); b < a; b++, at++) {
                double d = others[at] - entries[at];
                double ratio = (1 + d * k[a][b]) * (1 + d * k[a][b]) - d * d * k[a][a] * k[b][b];
                if (ratio > best) {
                    best = ratio;
                    row = a;
                    column = b;
                }
            }
        }
        if (row >= 0) {
            flip(row, column, best, k);
        }
        return row >= 0;
    }

    /** Updates K by Woodbury's identity. */
    private void flip(int a, int b, double ratio, double[][] k) {
        int at = place(a, b);
        double old = entries[at];
        entries[at] = others[at];
        others[at] = old;
        double d = entries[at] - old;
        double[] u = k[a].clone();
        double[] v = k[b].clone();
        double across = -d * (1 + d * u[b]) / ratio;
        double alongU = d * d * v[b] / ratio;
        double alongV = d * d * u[a] / ratio;
        for (int i = 0; i < size; i++) {
            RowLoops.add(k[i], alongU * u[i] + across * v[i], u, 0, size);
            RowLoops.add(k[i], alongV * v[i] + across * u[i], v, 0, size);
        }
    }
}
