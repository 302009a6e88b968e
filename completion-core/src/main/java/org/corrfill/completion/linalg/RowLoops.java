package org.corrfill.completion.linalg;

import java.util.Arrays;

/**
 * Loops over whole rows of a dense matrix.
 *
 * <p>The JIT vectorises a loop only if it uses one index in every array, so rows are separate arrays and never offsets
 * into one. Terms are added strictly in order, so the bits do not depend on how the work is divided.
 */
public final class RowLoops {
    private static final int MIRROR_BAND = 512;
    private static final int TRANSPOSE_BAND = 128;
    private static final double[] ZEROS = new double[512];

    private RowLoops() {}

    /** Adds {@code count} sources to the target, between two columns, with the weights that start at {@code at}. */
    public static void add(double[] target, double[] weights, int at, double[][] sources, int count, int from, int to) {
        int s = 0;
        for (; s + 4 <= count; s += 4) {
            addFour(target, weights, at + s, sources, s, from, to);
        }
        for (; s < count; s++) {
            add(target, weights[at + s], sources[s], from, to);
        }
    }

    /** The same for the sources from {@code first} to {@code last}, whose weights are indexed as they are. */
    static void addRange(double[] target, double[] weights, double[][] sources, int first, int last, int from, int to) {
        int s = first;
        for (; s + 4 <= last; s += 4) {
            addFour(target, weights, s, sources, s, from, to);
        }
        for (; s < last; s++) {
            add(target, weights[s], sources[s], from, to);
        }
    }

    /** The same for several targets, whose weights start at {@code at[t]}. Four sources serve them all in turn. */
    public static void add(
            double[][] targets, double[] weights, int[] at, double[][] sources, int count, int from, int to) {
        int s = 0;
        for (; s + 4 <= count; s += 4) {
            for (int t = 0; t < targets.length; t++) {
                addFour(targets[t], weights, at[t] + s, sources, s, from, to);
            }
        }
        for (; s < count; s++) {
            for (int t = 0; t < targets.length; t++) {
                add(targets[t], weights[at[t] + s], sources[s], from, to);
            }
        }
    }

    public static void add(double[] target, double weight, double[] source, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] += weight * source[j];
        }
    }

    /** The sum of products between two columns, in four strands so that no addition waits for the last. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int j = from;
        for (; j < to - 3; j += 4) {
            first += a[j] * b[j];
            second += a[j + 1] * b[j + 1];
            third += a[j + 2] * b[j + 2];
            fourth += a[j + 3] * b[j + 3];
        }
        for (; j < to; j++) {
            first += a[j] * b[j];
        }
        return (first + second) + (third + fourth);
    }

    /**
     * Writes the sum of products of a row with each source, over the first columns, to the result from {@code at} on.
     */
    public static void dots(double[] row, double[][] sources, int columns, double[] result, int at) {
        int s = 0;
        for (; s + 4 <= sources.length; s += 4) {
            fourDots(row, sources, s, columns, result, at + s);
        }
        for (; s < sources.length; s++) {
            result[at + s] = dot(row, sources[s], 0, columns);
        }
    }

    /** The same for the four sources from s on. */
    static void fourDots(double[] row, double[][] sources, int s, int columns, double[] result, int at) {
        double[] a = sources[s];
        double[] b = sources[s + 1];
        double[] c = sources[s + 2];
        double[] d = sources[s + 3];
        double withA = 0;
        double withB = 0;
        double withC = 0;
        double withD = 0;
        for (int j = 0; j < columns; j++) {
            withA += row[j] * a[j];
            withB += row[j] * b[j];
            withC += row[j] * c[j];
            withD += row[j] * d[j];
        }
        result[at] = withA;
        result[at + 1] = withB;
        result[at + 2] = withC;
        result[at + 3] = withD;
    }

    /** Copies the lower triangle of a square to the upper. */
    public static void mirror(double[][] matrix) {
        int n = matrix.length;
        if (!Parallel.pays((double) n * n)) {
            mirror(matrix, 0, n);
            return;
        }
        Parallel.forEach((n + MIRROR_BAND - 1) / MIRROR_BAND, (double) n * n, band -> {
            mirror(matrix, band * MIRROR_BAND, Math.min(n, (band + 1) * MIRROR_BAND));
        });
    }

    /** The matrix plus its transpose, with row i cut to at least {@code lengths[i]} columns. */
    public static double[][] plusTranspose(double[][] matrix, int[] lengths) {
        int n = matrix.length;
        double[][] sum = new double[n][];
        Parallel.forEach((n + TRANSPOSE_BAND - 1) / TRANSPOSE_BAND, (double) n * n, band -> {
            int from = band * TRANSPOSE_BAND;
            int to = Math.min(n, from + TRANSPOSE_BAND);
            int length = 0;
            for (int i = from; i < to; i++) {
                length = Math.max(length, lengths[i]);
            }
            for (int i = from; i < to; i++) {
                sum[i] = Arrays.copyOf(matrix[i], length);
            }
            int j = 0;
            for (; j + 4 <= length; j += 4) {
                double[] a = matrix[j];
                double[] b = matrix[j + 1];
                double[] c = matrix[j + 2];
                double[] d = matrix[j + 3];
                for (int i = from; i < to; i++) {
                    double[] row = sum[i];
                    row[j] += a[i];
                    row[j + 1] += b[i];
                    row[j + 2] += c[i];
                    row[j + 3] += d[i];
                }
            }
            for (; j < length; j++) {
                for (int i = from; i < to; i++) {
                    sum[i][j] += matrix[j][i];
                }
            }
        });
        return sum;
    }

    /** Sets a row to 0 between two columns. Unlike a loop, a copy is quick from the first call, and needs no JIT. */
    public static void clear(double[] row, int from, int to) {
        for (int j = from; j < to; j += ZEROS.length) {
            System.arraycopy(ZEROS, 0, row, j, Math.min(ZEROS.length, to - j));
        }
    }

    /** A new square of zeros. */
    public static double[][] square(int n) {
        Heap.check(n);
        return zeros(n, n);
    }

    /** One row at a time is several times quicker than a two-dimensional {@code new}. */
    public static double[][] zeros(int rows, int columns) {
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++) {
            matrix[i] = new double[columns];
        }
        return matrix;
    }

    private static void addFour(
            double[] target, double[] weights, int at, double[][] sources, int s, int from, int to) {
        double[] a = sources[s];
        double[] b = sources[s + 1];
        double[] c = sources[s + 2];
        double[] d = sources[s + 3];
        double wa = weights[at];
        double wb = weights[at + 1];
        double wc = weights[at + 2];
        double wd = weights[at + 3];
        for (int j = from; j < to; j++) {
            target[j] = target[j] + wa * a[j] + wb * b[j] + wc * c[j] + wd * d[j];
        }
    }

    /** Fills a band of rows, a cache line of each at a time. */
    private static void mirror(double[][] matrix, int from, int to) {
        for (int j = from; j < matrix.length; j += 8) {
            int done = from;
            if (j + 8 <= matrix.length) {
                done = Math.min(j, to);
                Transpose.copyEight(matrix, j, from, done, matrix);
            }
            for (int i = done, columns = Math.min(j + 8, matrix.length); i < Math.min(columns, to); i++) {
                double[] row = matrix[i];
                for (int k = Math.max(j, i + 1); k < columns; k++) {
                    row[k] = matrix[k][i];
                }
            }
        }
    }
}
