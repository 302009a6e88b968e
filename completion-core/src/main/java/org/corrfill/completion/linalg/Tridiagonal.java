package org.corrfill.completion.linalg;

import java.util.Arrays;
import org.corrfill.completion.control.Control;

/**
 * Householder's reduction A = Q T Qᵀ of a symmetric matrix to a tridiagonal one, from the last row up.
 *
 * <p>The reflection I − v vᵀ that clears row i changes the rows above it by −v wᵀ − w vᵀ. A panel of such changes is
 * held back and applied as one product (Dongarra, Hammarling and Sorensen, 1989).
 */
final class Tridiagonal {
    private static final int PANEL = 24;

    /** So many reflections are applied to the eigenvectors as one. */
    private static final int GROUP = 48;

    /** A sum of squares that is far below rounding, in a matrix whose largest entry is about 1. */
    private static final double NEGLIGIBLE = 1e-40;

    /** A v is summed in parts of about so many entries, which threads can share. */
    private static final int PART = 25_000;

    private static final int MOST_PARTS = 8;

    private final int n;

    /** Once row i is cleared, it holds its v, which is zero from column i on. */
    private final double[][] rows;

    private final double[] diagonal;
    private final double[] beside;
    private final double[][] partialSums;

    /** Overwrites a square whose largest entry is about 1. Only its lower triangle is read. */
    Tridiagonal(double[][] matrix) {
        n = matrix.length;
        rows = matrix;
        diagonal = new double[n];
        beside = new double[n];
        partialSums = RowLoops.zeros(parts(n), n);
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
            Product.addLower(rows, Arrays.copyOf(weights, start), held, 0);
        }
    }

    double[] diagonal() {
        return diagonal;
    }

    /** Entry i joins rows i − 1 and i. */
    double[] beside() {
        return beside;
    }

    /** Replaces X by Q X. A group of reflections is I + Uᵀ V, where the rows of V are their vectors. */
    void transform(double[][] x) {
        double[][] u = RowLoops.zeros(GROUP, n);
        double[][] columns = RowLoops.zeros(n, GROUP);
        for (int end = (n - 1) % GROUP + 1; end <= n; end += GROUP) {
            Control.checkInterrupt();
            double[][] v = Arrays.copyOfRange(rows, Math.max(0, end - GROUP), end);
            double[][] left = Arrays.copyOf(columns, end);
            Transpose.copy(v, 0, v.length, 0, end, left);
            double[][] overlaps = Dense.symmetricProduct(v, left);
            for (int k = v.length - 1; k >= 0; k--) {
                System.arraycopy(v[k], 0, u[k], 0, end);
                RowLoops.addRange(u[k], overlaps[k], u, k + 1, v.length, 0, end);
                scale(u[k], -1, end);
            }
            Transpose.copy(u, 0, v.length, 0, end, left);
            double[][] images = Arrays.copyOf(u, v.length);
            for (double[] image : images) {
                RowLoops.clear(image, 0, n);
            }
            Product.add(images, v, Arrays.copyOf(x, end), 0, n);
            Product.add(x, left, images, 0, n);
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
        RowLoops.clear(v, i, n);
        RowLoops.clear(w, 0, n);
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
            RowLoops.clear(v, 0, n);
            return false;
        }
        double length = Math.copySign(Math.sqrt(others + last * last), last);
        beside[i] = -length;
        v[i - 1] += length;
        scale(v, 1 / Math.sqrt(length * v[i - 1]), i);
        return true;
    }

    /** Adds the leading block times v to w. */
    private void multiply(double[] v, int size, double[] w) {
        int parts = parts(size);
        Parallel.forEach(parts, size * (size / 2.0), task -> {
            // To and fro, so that a pass starts with the rows that the last one left in the cache.
            int part = size % 2 == 0 ? task : parts - 1 - task;
            int top = (int) (size * Math.sqrt((double) part / parts));
            int bottom = (int) (size * Math.sqrt((part + 1.0) / parts));
            RowLoops.clear(partialSums[part], 0, size);
            multiplyRows(v, top, bottom, partialSums[part]);
        });
        for (int part = 0; part < parts; part++) {
            RowLoops.add(w, 1, partialSums[part], 0, size);
        }
    }

    /** Each row of the triangle serves as a row and as a column, so it is fetched from memory only once. */
    private void multiplyRows(double[] v, int top, int bottom, double[] sum) {
        int i = top;
        for (; i + 4 <= bottom; i += 4) {
            RowLoops.fourDots(v, rows, i, i, sum, i);
            RowLoops.addRange(sum, v, rows, i, i + 4, 0, i);
            for (int r = i; r < i + 4; r++) {
                for (int j = i; j < r; j++) {
                    sum[r] += rows[r][j] * v[j];
                    sum[j] += rows[r][j] * v[r];
                }
                sum[r] += rows[r][r] * v[r];
            }
        }
        for (; i < bottom; i++) {
            sum[i] = RowLoops.dot(rows[i], v, 0, i + 1);
            RowLoops.add(sum, v[i], rows[i], 0, i);
        }
    }

    private static int parts(int size) {
        return (int) Math.min(MOST_PARTS, 1 + (long) size * size / (2 * PART));
    }

    private static void scale(double[] row, double factor, int length) {
        for (int j = 0; j < length; j++) {
            row[j] *= factor;
        }
    }

    /** The multiples of the held vectors that bring row i up to date. A v is weighed by its w, and a w by its v. */
    private static void weigh(double[][] held, int count, int i, double[] weights) {
        for (int k = 0; k < count; k++) {
            weights[k] = -held[k ^ 1][i];
        }
    }
}
