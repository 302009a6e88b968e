package org.corrfill.completion.history;

import java.util.Arrays;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Parallel;

/**
 * The sums of products of some {@link Scaled} series with many others, well enough to rank them and at half the work.
 *
 * <p>The values are rounded to whole numbers, so that each series has a norm of about 2¹² at most. No sum of products
 * then reaches 2²⁵, and a double holds those of two series exactly. Over 2,500 rows, that rounding moves a correlation
 * by a two-hundredth of its standard error.
 */
final class RoughProducts {
    /** What sets the second series of a double apart from the first. */
    private static final double SHIFT = 0x1p26;

    private final double unit;
    private final double[][] byRow;
    private final int width;

    RoughProducts(Scaled[] others, int rows) {
        unit = 0x1p12 / Math.sqrt(rows);
        width = others.length;
        byRow = Dense.transposed(Arrays.stream(others).map(Scaled::values).toArray(double[][]::new), rows);
        Parallel.forEach(rows, (double) rows * width, t -> pack(byRow[t], byRow[t], 0, byRow[t]));
    }

    /** A row for each of these. */
    double[][] with(Scaled[] some) {
        double[][] packed = new double[(some.length + 1) / 2][byRow.length];
        for (int k = 0; k < packed.length; k++) {
            pack(some[k].values(), some[some.length - 1 - k].values(), SHIFT, packed[k]);
        }
        double[][] sums = Arrays.copyOf(Dense.product(packed, byRow, width), some.length);
        for (int k = 0; k < packed.length; k++) {
            sums[some.length - 1 - k] = unpack(sums[k]);
        }
        return sums;
    }

    private void pack(double[] first, double[] second, double shift, double[] both) {
        for (int t = 0; t < both.length; t++) {
            both[t] = Math.rint(unit * first[t]) + shift * Math.rint(unit * second[t]);
        }
    }

    /** Leaves the first series' sums in place, and returns the second's. */
    private double[] unpack(double[] both) {
        double[] second = new double[width];
        for (int b = 0; b < width; b++) {
            double high = Math.rint(both[b] / SHIFT);
            both[b] = (both[b] - high * SHIFT) / (unit * unit);
            second[b] = high / (unit * unit);
        }
        return second;
    }
}
