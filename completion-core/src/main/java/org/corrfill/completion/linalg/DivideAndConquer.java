package org.corrfill.completion.linalg;

import java.util.Arrays;
import org.corrfill.completion.control.Control;

/**
 * The eigenpairs of a symmetric tridiagonal matrix, by Cuppen's method (1981).
 *
 * <p>The matrix is two halves plus a term of rank one. In the basis of the halves' eigenvectors that is D + ρ z zᵀ.
 * Pairs that the term leaves alone, up to rounding, are deflated, and a {@link SecularEquation} gives the others.
 * Clusters deflate, so they make the method quicker.
 */
final class DivideAndConquer {
    /** Flags for the halves in which a vector is not zero. */
    private static final int FIRST = 1;

    private static final int SECOND = 2;
    private static final int BOTH = FIRST | SECOND;

    private final double[] values;
    private final double[] beside;

    /** A vector is zero outside the block that has been solved around it. */
    private final double[][] vectors;

    /** Rows of zeros, for the products. */
    private final double[][] spare;

    /** A change that is no more than rounding in the whole matrix. */
    private final double tolerance;

    /** Entry i of {@code beside} joins rows i − 1 and i. The spare square of zeros is lent, and ends as it began. */
    DivideAndConquer(double[] diagonal, double[] beside, double[][] spare) {
        int n = diagonal.length;
        this.beside = beside;
        values = diagonal.clone();
        vectors = RowLoops.square(n);
        this.spare = spare;
        double largest = 0;
        for (int i = 0; i < n; i++) {
            vectors[i][i] = 1;
            largest = Math.max(largest, Math.max(Math.abs(diagonal[i]), Math.abs(beside[i])));
        }
        tolerance = 2 * Math.ulp(largest);
        solve(0, n);
    }

    /** In ascending order. */
    double[] values() {
        return values;
    }

    /** Row i belongs to eigenvalue i. */
    double[][] vectors() {
        return vectors;
    }

    private void solve(int from, int to) {
        if (to - from > 1) {
            int middle = (from + to) >>> 1;
            values[middle - 1] -= Math.abs(beside[middle]);
            values[middle] -= Math.abs(beside[middle]);
            solve(from, middle);
            solve(middle, to);
            Control.checkInterrupt();
            new Merge(from, middle, to).run();
        }
    }

    /** Joins two solved halves. Its arrays are in the ascending order of their eigenvalues. */
    private final class Merge {
        private final int from;
        private final int middle;
        private final int to;
        private final double rho;
        private final double[] poles;
        private final double[] z;
        private final double[][] rows;
        private final int[] halves;

        Merge(int from, int middle, int to) {
            this.from = from;
            this.middle = middle;
            this.to = to;
            rho = 2 * Math.abs(beside[middle]);
            poles = new double[to - from];
            z = new double[to - from];
            rows = new double[to - from][];
            halves = new int[to - from];
            for (int k = 0, a = from, b = middle; k < poles.length; k++) {
                boolean first = b == to || (a < middle && values[a] <= values[b]);
                int i = first ? a++ : b++;
                poles[k] = values[i];
                rows[k] = vectors[i];
                halves[k] = first ? FIRST : SECOND;
                z[k] = Math.sqrt(0.5) * (first ? rows[k][middle - 1] : Math.signum(beside[middle]) * rows[k][middle]);
            }
        }

        void run() {
            int[] kept = deflate();
            if (kept.length > 0) {
                SecularEquation equation = new SecularEquation(select(poles, kept), select(z, kept), rho);
                double[][] found = Arrays.copyOf(spare, kept.length);
                combine(found, equation.vectors(), kept);
                for (int k = 0; k < kept.length; k++) {
                    spare[k] = rows[kept[k]];
                    RowLoops.clear(spare[k], from, to);
                    rows[kept[k]] = found[k];
                    poles[kept[k]] = equation.values()[k];
                }
            }
            // An insertion sort, since a root passes only the deflated values below the next pole.
            for (int k = 0; k < poles.length; k++) {
                int at = from + k;
                for (; at > from && values[at - 1] > poles[k]; at--) {
                    values[at] = values[at - 1];
                    vectors[at] = vectors[at - 1];
                }
                values[at] = poles[k];
                vectors[at] = rows[k];
            }
        }

        /** The pairs that are left, whose poles are distinct. */
        private int[] deflate() {
            int[] kept = new int[poles.length];
            int count = 0;
            for (int k = 0; k < poles.length; k++) {
                if (rho * Math.abs(z[k]) > tolerance) {
                    if (count > 0 && rotateAway(kept[count - 1], k)) {
                        count--;
                    }
                    kept[count++] = k;
                }
            }
            return Arrays.copyOf(kept, count);
        }

        /** Turns two vectors so that the first has no share of z, if their poles are close enough to allow it. */
        private boolean rotateAway(int a, int b) {
            double squared = z[a] * z[a] + z[b] * z[b];
            double gap = poles[b] - poles[a];
            if (Math.abs(gap * z[a] * z[b]) > tolerance * squared) {
                return false;
            }
            double length = Math.sqrt(squared);
            double cosine = z[b] / length;
            double sine = z[a] / length;
            rotate(rows[a], rows[b], cosine, sine, from, to);
            poles[a] += gap * sine * sine;
            poles[b] -= gap * sine * sine;
            z[b] = length;
            halves[b] |= halves[a];
            return true;
        }

        /** Finds each half of the new vectors from the old ones that are not zero there. Overwrites the weights. */
        private void combine(double[][] found, double[][] weights, int[] kept) {
            int size = kept.length;
            int[] order = new int[size];
            int firstOnly = list(kept, FIRST, order, 0);
            int inFirst = list(kept, BOTH, order, firstOnly);
            list(kept, SECOND, order, inFirst);
            double[][] sources = new double[size][];
            for (int k = 0; k < size; k++) {
                sources[k] = rows[kept[order[k]]];
            }
            double[] copy = new double[size];
            for (double[] row : weights) {
                System.arraycopy(row, 0, copy, 0, size);
                for (int k = 0; k < size; k++) {
                    row[k] = copy[order[k]];
                }
            }
            Product.add(found, weights, Arrays.copyOf(sources, inFirst), from, middle);
            for (double[] row : weights) {
                System.arraycopy(row, firstOnly, row, 0, size - firstOnly);
            }
            Product.add(found, weights, Arrays.copyOfRange(sources, firstOnly, size), middle, to);
        }

        /** Appends the places of the kept vectors that lie in the given halves, and returns the list's new length. */
        private int list(int[] kept, int flags, int[] order, int length) {
            int end = length;
            for (int k = 0; k < kept.length; k++) {
                if (halves[kept[k]] == flags) {
                    order[end++] = k;
                }
            }
            return end;
        }
    }

    private static void rotate(double[] x, double[] y, double cosine, double sine, int from, int to) {
        for (int j = from; j < to; j++) {
            double xj = x[j];
            double yj = y[j];
            x[j] = cosine * xj - sine * yj;
            y[j] = sine * xj + cosine * yj;
        }
    }

    private static double[] select(double[] all, int[] indices) {
        double[] selected = new double[indices.length];
        for (int k = 0; k < indices.length; k++) {
            selected[k] = all[indices[k]];
        }
        return selected;
    }
}
