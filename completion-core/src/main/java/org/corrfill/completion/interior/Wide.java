package org.corrfill.completion.interior;

import java.util.Arrays;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.RowLoops;

/** A matrix with about 32 digits, each entry being the sum of two doubles (Dekker, 1971). Rows may differ in length. */
final class Wide {
    /** Splits a double into halves of 26 bits, whose products are exact. */
    private static final double SPLITTER = 0x1p27 + 1;

    private static final boolean FUSED = isFusedInHardware();

    final double[][] high;
    final double[][] low;

    /** Keeps the array. */
    Wide(double[][] high) {
        this.high = high;
        low = new double[high.length][];
        Arrays.setAll(low, i -> new double[high[i].length]);
    }

    /** The product of two squares, which skips the zeros of this one. */
    Wide times(Wide right) {
        int n = high.length;
        Wide result = new Wide(RowLoops.square(n));
        Parallel.forEach(n, 8.0 * n * n * n, i -> {
            for (int k = 0; k < n; k++) {
                if (high[i][k] != 0) {
                    result.addRow(i, high[i][k], low[i][k], right, k, n);
                }
            }
            result.normalise(i);
        });
        return result;
    }

    /** Adds a multiple of the first entries of another matrix's row to row i, which then needs normalising. */
    void addRow(int i, double multipleHigh, double multipleLow, Wide source, int k, int count) {
        addHigh(high[i], low[i], multipleHigh, source.high[k], count);
        addLow(low[i], multipleHigh, multipleLow, source.high[k], source.low[k], count);
    }

    /** Adds the product of two numbers to an entry, and normalises it. */
    void addProduct(int i, int j, double aHigh, double aLow, double bHigh, double bLow) {
        double product = aHigh * bHigh;
        double sum = high[i][j] + product;
        low[i][j] += lost(high[i][j], product, sum) + productError(aHigh, bHigh) + aHigh * bLow + aLow * bHigh;
        high[i][j] = sum;
        normalise(i, j);
    }

    void add(int i, int j, double term) {
        addProduct(i, j, term, 0, 1, 0);
    }

    /** Divides an entry by a number. */
    void divide(int i, int j, double byHigh, double byLow) {
        double first = high[i][j] / byHigh;
        addProduct(i, j, -first, 0, byHigh, byLow);
        low[i][j] = high[i][j] / byHigh;
        high[i][j] = first;
        normalise(i, j);
    }

    /** Makes each high part of a row the double nearest to its entry. */
    void normalise(int i) {
        for (int j = 0; j < high[i].length; j++) {
            normalise(i, j);
        }
    }

    void normalise(int i, int j) {
        double sum = high[i][j] + low[i][j];
        low[i][j] = lost(high[i][j], low[i][j], sum);
        high[i][j] = sum;
    }

    /** Java has no way to ask, but software takes microseconds for what hardware does in nanoseconds. */
    private static boolean isFusedInHardware() {
        double x = 0.1;
        for (int trial = 0; trial < 5; trial++) {
            long start = System.nanoTime();
            for (int k = 0; k < 100; k++) {
                x = Math.fma(x, 0.3, 0.7);
            }
            if (System.nanoTime() - start < 15_000 && x > 0) {
                return true;
            }
        }
        return false;
    }

    /** What rounding takes from a product. Both ways are exact, so the choice changes only the speed. */
    private static double productError(double a, double b) {
        if (FUSED) {
            return Math.fma(a, b, -a * b);
        }
        double aHead = SPLITTER * a - (SPLITTER * a - a);
        double bHead = SPLITTER * b - (SPLITTER * b - b);
        return aHead * bHead - a * b + aHead * (b - bHead) + (a - aHead) * bHead + (a - aHead) * (b - bHead);
    }

    /** What rounding took from a sum (Knuth). */
    private static double lost(double a, double b, double sum) {
        double part = sum - a;
        return (a - (sum - part)) + (b - part);
    }

    /** Two short loops, since the JIT does not vectorise a long one. */
    private static void addHigh(double[] high, double[] low, double multiple, double[] source, int count) {
        for (int j = 0; j < count; j++) {
            double a = high[j];
            double b = multiple * source[j];
            double sum = a + b;
            double part = sum - a;
            low[j] += (a - (sum - part)) + (b - part);
            high[j] = sum;
        }
    }

    private static void addLow(double[] low, double aHigh, double aLow, double[] bHigh, double[] bLow, int count) {
        for (int j = 0; j < count; j++) {
            low[j] += productError(aHigh, bHigh[j]) + aLow * bHigh[j] + aHigh * bLow[j];
        }
    }
}
