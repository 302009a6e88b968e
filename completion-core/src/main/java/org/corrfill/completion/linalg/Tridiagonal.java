package org.corrfill.completion.linalg;

import java.util.Arrays;
import org.corrfill.completion.control.Control;

/**
 * Householder's reduction A = Q T Qᵀ of a symmetric matrix to a tridiagonal one, from the last row up.
 *
 * <p>The reflection I − v vᵀ that clears row i changes the rows above it by −v wᵀ − w vᵀ. A panel of such changes is
 * held back and applied as one product (Dongarra, Hammarling and Sorensen, 1989). Both triangles are kept, so that A v
 * is a sum of rows, which the JIT vectorises.
 */
final class Tridiagonal {
    private static final int PANEL = 24;

    /** So many reflections are applied to the eigenvectors as one. */
    private static final int GROUP = 48;

    /** A sum of squares that is far below rounding, in a matrix whose largest entry is about 1. */
    private static final double NEGLIGIBLE = 1e-40;

    /** A v is summed in parts of so many rows, which threads can share. */
    private static final int PART = 256;

    private final int n;

    /** Once row i is cleared, it holds its v, which is zero from column i on. */
    private final double[][] rows;

    private final double[] diagonal;
    private final double[] beside;
    private final double[][] partialSums;

    /** Overwrites a matrix whose largest entry is about 1. */
    Tridiagonal(double[][] matrix) {
        n = matrix.length;
        rows = matrix;
        diagonal = new double[n];
        beside = new double[n];
        partialSums = RowLoops.zeros(n / PART + 1, n);
        double[][] buffers = RowLoops.zeros(PANEL, n);
        double[][] weights = RowLoops.zeros(Math.max(0, n - PANEL), 2 * PANEL);
        // The panel's v and w, in turn.
        double[][] held = new double[2 * PANEL][];
        for (int end = n; end > 0; end -= PANEL) {
            Control.checkInterrupt();
            int start = Math.max(0, end - PANEL);
            for (int i = end - 1, count = 0; i >= start; i--, count += 2) {
                held[count] = rows[i];
                held[count + 1] = buffers[count / 2];
                clear(i, held, count);
            }
            for (int i = 0; i < start; i++) {
                weigh(held, held.length, i, weights[i]);
            }
            double[][] rest = Arrays.copyOf(rows, start);
            Product.addLower(rest, Arrays.copyOf(weights, start), held, 0);
            RowLoops.mirror(rest);
        }
    }

    double[] diagonal() {
        return diagonal;
    }

    /** Entry i joins rows i − 1 and i. */
    double[] beside() {
        return beside;
    }

    /** Replaces X by Q X. A group of reflections is I − Uᵀ V, where the rows of V are their vectors. */
    void transform(double[][] x) {
        for (int start = 0; start < n; start += GROUP) {
            Control.checkInterrupt();
            int end = Math.min(n, start + GROUP);
            double[][] v = Arrays.copyOfRange(rows, start, end);
            double[][] overlaps = Dense.symmetricProduct(v, Dense.transposed(v, end));
            double[][] minusU = RowLoops.zeros(v.length, end);
            for (int k = v.length - 1; k >= 0; k--) {
                double[] u = minusU[k];
                System.arraycopy(v[k], 0, u, 0, end);
                RowLoops.addRange(u, overlaps[k], minusU, k + 1, v.length, 0, end);
                for (int j = 0; j < end; j++) {
                    u[j] = -u[j];
                }
            }
            double[][] top = Arrays.copyOf(x, end);
            Dense.addProduct(top, Dense.transposed(minusU, end), Dense.product(v, top, n), n);
        }
    }

    /** Finds row i's v and w, which follow the {@code count} vectors that are held back. */
    private void clear(int i, double[][] held, int count) {
        double[] v = held[count];
        double[] w = held[count + 1];
        double[] weights = new double[count];
        weigh(held, count, i, weights);
        RowLoops.add(v, weights, 0, held, count, 0, i + 1);
        diagonal[i] = v[i];
        Arrays.fill(v, i, n, 0);
        Arrays.fill(w, 0);
        if (i == 0 || !reflect(v, i)) {
            return;
        }
        multiply(v, i, w);
        double[] overlaps = new double[count];
        RowLoops.dots(v, Arrays.copyOf(held, count), i, overlaps, 0);
        for (int k = 0; k < count; k++) {
            weights[k] = -overlaps[k ^ 1];
        }
        RowLoops.add(w, weights, 0, held, count, 0, i);
        RowLoops.add(w, -RowLoops.dot(v, w, 0, i) / 2, v, 0, i);
    }

    /** Turns row i into its v, of length √2. False if the row is clear already, and v is then zero. */
    private boolean reflect(double[] v, int i) {
        double last = v[i - 1];
        double others = RowLoops.dot(v, v, 0, i - 1);
        if (others < NEGLIGIBLE) {
            beside[i] = last;
            Arrays.fill(v, 0);
            return false;
        }
        double length = Math.copySign(Math.sqrt(others + last * last), last);
        beside[i] = -length;
        v[i - 1] += length;
        double scale = 1 / Math.sqrt(length * v[i - 1]);
        for (int j = 0; j < i; j++) {
            v[j] *= scale;
        }
        return true;
    }

    /** Adds the leading block times v to w. */
    private void multiply(double[] v, int size, double[] w) {
        int parts = (size + PART - 1) / PART;
        Parallel.forEach(parts, (double) size * size, part -> {
            Arrays.fill(partialSums[part], 0, size, 0);
            RowLoops.addRange(partialSums[part], v, rows, part * size / parts, (part + 1) * size / parts, 0, size);
        });
        for (int part = 0; part < parts; part++) {
            RowLoops.add(w, 1, partialSums[part], 0, size);
        }
    }

    /** The multiples of the held vectors that bring row i up to date. Each v is weighed by its w, and each w by its v. */
    private static void weigh(double[][] held, int count, int i, double[] weights) {
        for (int k = 0; k < count; k++) {
            weights[k] = -held[k ^ 1][i];
        }
    }
}
