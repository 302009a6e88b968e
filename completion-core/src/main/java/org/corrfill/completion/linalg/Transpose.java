package org.corrfill.completion.linalg;

/** Copies columns into rows, a cache line of each target row at a time. */
final class Transpose {
    /** So many target rows stay in the cache while the source's rows pass. */
    private static final int BAND = 256;

    private Transpose() {}

    /** Sets {@code target[j][i] = source[i][j]} for i from top to bottom, and j between two columns. */
    static void copy(double[][] source, int top, int bottom, int from, int to, double[][] target) {
        Parallel.forEach((to - from + BAND - 1) / BAND, (double) (bottom - top) * (to - from), band -> {
            int start = from + band * BAND;
            int end = Math.min(to, start + BAND);
            int i = top;
            for (; i + 8 <= bottom; i += 8) {
                copyEight(source, i, start, end, target);
            }
            for (; i < bottom; i++) {
                for (int j = start; j < end; j++) {
                    target[j][i] = source[i][j];
                }
            }
        });
    }

    /** The same for the eight rows from i on. */
    static void copyEight(double[][] source, int i, int from, int to, double[][] target) {
        double[] a = source[i];
        double[] b = source[i + 1];
        double[] c = source[i + 2];
        double[] d = source[i + 3];
        double[] e = source[i + 4];
        double[] f = source[i + 5];
        double[] g = source[i + 6];
        double[] h = source[i + 7];
        for (int j = from; j < to; j++) {
            double[] row = target[j];
            row[i] = a[j];
            row[i + 1] = b[j];
            row[i + 2] = c[j];
            row[i + 3] = d[j];
            row[i + 4] = e[j];
            row[i + 5] = f[j];
            row[i + 6] = g[j];
            row[i + 7] = h[j];
        }
    }
}
