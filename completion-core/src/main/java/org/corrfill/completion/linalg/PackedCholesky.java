package org.corrfill.completion.linalg;

import java.util.Arrays;

/**
 * Cholesky factorisation in place on a lower triangle packed row by row.
 *
 * <p>Rows are taken four at a time, so that eight sums stay in registers. Unlike a vectorised loop, this is as quick on
 * the short rows of a small clique as on long ones.
 */
public final class PackedCholesky {
    /** From this row on, the factor no longer fits the cache. */
    private static final int LARGE = 400;

    private static final int PANEL = 128;
    private static final int TILE = 16;

    private PackedCholesky() {}

    /** Where row i starts, which is also the length of a triangle with i rows. */
    public static int start(int i) {
        return (int) ((long) i * (i + 1) / 2);
    }

    /**
     * Replaces the first {@code size} rows by their factor, and sets {@code reciprocal} to the inverse of its diagonal.
     * Returns the first row whose pivot is not above {@code floor}, or {@code size} if there is none.
     */
    public static int factor(double[] w, int size, double[] reciprocal, double floor) {
        return factor(w, 0, size, reciprocal, floor);
    }

    /** The same, where the rows before {@code from} hold their factor already. */
    public static int factor(double[] w, int from, int size, double[] reciprocal, double floor) {
        int i = from;
        for (; (size - i) % 4 != 0; i++) {
            if (!finishRow(w, i, 0, reciprocal, floor)) {
                return i;
            }
        }
        for (int solved = 0; i < size; i += 4) {
            if (i >= Math.max(LARGE, solved + PANEL)) {
                solved = i;
                solvePanel(w, i, Math.min(size, i + PANEL), reciprocal);
            }
            solveFourRows(w, i, solved, i, reciprocal);
            reduceCorner(w, i);
            for (int r = i; r < i + 4; r++) {
                if (!finishRow(w, r, i, reciprocal, floor)) {
                    return r;
                }
            }
        }
        return size;
    }

    /**
     * In each row from {@code shared} to {@code size}, divides the first {@code shared} entries by the factor above.
     */
    public static void divide(double[] w, int shared, int size, double[] reciprocal) {
        int i = shared;
        for (; i + 4 <= size; i += 4) {
            divideFourRows(w, i, shared, reciprocal);
        }
        for (; i < size; i++) {
            int row = start(i);
            for (int k = shared - 1; k >= 0; k--) {
                double g = w[row + k] * reciprocal[k];
                w[row + k] = g;
                int above = start(k);
                for (int j = 0; j < k; j++) {
                    w[row + j] -= g * w[above + j];
                }
            }
        }
    }

    /** Solves the system whose right side follows the first {@code size} rows. All NaN if they are not definite. */
    public static double[] solve(double[] w, int size) {
        double[] reciprocal = new double[size + 1];
        // The right side is factorised as a last row, for which any diagonal will do that is large enough.
        w[start(size) + size] = Double.MAX_VALUE;
        if (factor(w, size + 1, reciprocal, 0) <= size) {
            Arrays.fill(w, start(size), start(size) + size, Double.NaN);
        }
        divide(w, size, size + 1, reciprocal);
        return Arrays.copyOfRange(w, start(size), start(size) + size);
    }

    /** Completes row i, from which the columns before {@code from} have been taken out already. */
    private static boolean finishRow(double[] w, int i, int from, double[] reciprocal, double floor) {
        int row = start(i);
        double pivot = w[row + i];
        for (int j = from; j < i; j++) {
            int above = start(j);
            double sum = w[row + j];
            for (int k = from; k < j; k++) {
                sum -= w[row + k] * w[above + k];
            }
            sum *= reciprocal[j];
            w[row + j] = sum;
            pivot -= sum * sum;
        }
        if (!(pivot > floor)) {
            return false;
        }
        w[row + i] = Math.sqrt(pivot);
        reciprocal[i] = 1 / w[row + i];
        return true;
    }

    /** Finds the columns before {@code from} of the rows up to {@code to}, in tiles. The sums stay the same. */
    private static void solvePanel(double[] w, int from, int to, double[] reciprocal) {
        Parallel.forEach((to - from + TILE - 1) / TILE, (to - from) * (double) start(from), tile -> {
            int top = from + tile * TILE;
            for (int column = 0, end = TILE + from % 2; column < from; column = end, end += TILE) {
                for (int i = top; i < Math.min(to, top + TILE); i += 4) {
                    solveFourRows(w, i, column, Math.min(from, end), reciprocal);
                }
            }
        });
    }

    /** Finds some columns of four rows. Their number is even, unless they start at 0. */
    private static void solveFourRows(double[] w, int i, int from, int to, double[] reciprocal) {
        int a = start(i);
        int b = a + i + 1;
        int c = b + i + 2;
        int d = c + i + 3;
        int odd = (to - from) % 2;
        if (odd == 1) {
            w[a] *= reciprocal[0];
            w[b] *= reciprocal[0];
            w[c] *= reciprocal[0];
            w[d] *= reciprocal[0];
        }
        for (int j = from + odd; j < to; j += 2) {
            int x = start(j);
            int y = x + j + 1;
            double ax = w[a + j];
            double bx = w[b + j];
            double cx = w[c + j];
            double dx = w[d + j];
            double ay = w[a + j + 1];
            double by = w[b + j + 1];
            double cy = w[c + j + 1];
            double dy = w[d + j + 1];
            for (int k = 0; k < j; k++) {
                double xk = w[x + k];
                double yk = w[y + k];
                ax -= w[a + k] * xk;
                ay -= w[a + k] * yk;
                bx -= w[b + k] * xk;
                by -= w[b + k] * yk;
                cx -= w[c + k] * xk;
                cy -= w[c + k] * yk;
                dx -= w[d + k] * xk;
                dy -= w[d + k] * yk;
            }
            double link = w[y + j];
            double overX = reciprocal[j];
            double overY = reciprocal[j + 1];
            ax *= overX;
            bx *= overX;
            cx *= overX;
            dx *= overX;
            w[a + j] = ax;
            w[b + j] = bx;
            w[c + j] = cx;
            w[d + j] = dx;
            w[a + j + 1] = (ay - ax * link) * overY;
            w[b + j + 1] = (by - bx * link) * overY;
            w[c + j + 1] = (cy - cx * link) * overY;
            w[d + j + 1] = (dy - dx * link) * overY;
        }
    }

    /** Takes the first i columns out of the four by four block on the diagonal at row i. */
    private static void reduceCorner(double[] w, int i) {
        int a = start(i);
        int b = a + i + 1;
        int c = b + i + 2;
        int d = c + i + 3;
        double aa = 0;
        double ba = 0;
        double bb = 0;
        double ca = 0;
        double cb = 0;
        double cc = 0;
        double da = 0;
        double db = 0;
        double dc = 0;
        double dd = 0;
        for (int k = 0; k < i; k++) {
            aa += w[a + k] * w[a + k];
            ba += w[b + k] * w[a + k];
            bb += w[b + k] * w[b + k];
            ca += w[c + k] * w[a + k];
            cb += w[c + k] * w[b + k];
            cc += w[c + k] * w[c + k];
            da += w[d + k] * w[a + k];
            db += w[d + k] * w[b + k];
            dc += w[d + k] * w[c + k];
            dd += w[d + k] * w[d + k];
        }
        w[a + i] -= aa;
        w[b + i] -= ba;
        w[b + i + 1] -= bb;
        w[c + i] -= ca;
        w[c + i + 1] -= cb;
        w[c + i + 2] -= cc;
        w[d + i] -= da;
        w[d + i + 1] -= db;
        w[d + i + 2] -= dc;
        w[d + i + 3] -= dd;
    }

    private static void divideFourRows(double[] w, int i, int shared, double[] reciprocal) {
        int a = start(i);
        int b = a + i + 1;
        int c = b + i + 2;
        int d = c + i + 3;
        for (int j = shared - 1; j >= 0; j--) {
            double ga = w[a + j];
            double gb = w[b + j];
            double gc = w[c + j];
            double gd = w[d + j];
            int at = start(j + 1) + j;
            for (int k = j + 1; k < shared; k++) {
                double entry = w[at];
                at += k + 1;
                ga -= w[a + k] * entry;
                gb -= w[b + k] * entry;
                gc -= w[c + k] * entry;
                gd -= w[d + k] * entry;
            }
            w[a + j] = ga * reciprocal[j];
            w[b + j] = gb * reciprocal[j];
            w[c + j] = gc * reciprocal[j];
            w[d + j] = gd * reciprocal[j];
        }
    }

    /** The lower triangle of a square, with {@code shift} added to its diagonal. */
    public static double[] pack(double[][] matrix, double shift) {
        double[] packed = new double[start(matrix.length)];
        for (int i = 0; i < matrix.length; i++) {
            System.arraycopy(matrix[i], 0, packed, start(i), i + 1);
            packed[start(i) + i] += shift;
        }
        return packed;
    }

    /** Whether a symmetric matrix is positive definite once {@code shift} is added to its diagonal. */
    public static boolean isDefinite(double[][] matrix, double shift) {
        return factor(pack(matrix, shift), matrix.length, new double[matrix.length], 0) == matrix.length;
    }
}
