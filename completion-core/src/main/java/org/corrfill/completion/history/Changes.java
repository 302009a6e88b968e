package org.corrfill.completion.history;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One series' changes over a step of so many rows, each in the row at which it ends, with NaN for gaps. */
public final class Changes {
    /** The units in the last place of a level that rounding may leave in a change. */
    private static final int ULPS = 4;

    final double[] values;

    /** Changes with no larger a standard deviation are constant. */
    final double noise;

    /** A bit for each row that has a change. */
    final long[] present;

    /** What gives its changes over more rows than the step. Null if the values are taken as they stand. */
    final @Nullable Series series;

    private Changes(double[] values, double largest, @Nullable Series series) {
        this.values = values;
        this.series = series;
        noise = ULPS * Math.ulp(largest);
        present = bits(values);
    }

    public static Changes of(Series series, int step) {
        double[] values = new double[series.levels.length];
        for (int t = 0; t < values.length; t++) {
            boolean both = t >= step && series.observed.get(t) && series.observed.get(t - step);
            values[t] = both ? series.change(t - step, t) : Double.NaN;
        }
        return new Changes(values, largest(series.levels) + (series.kind() == ChangeKind.LOG ? 1 : 0), series);
    }

    /** Those of the values as they stand. Returns are added up over the step, and none may be missing. */
    public static Changes plain(double[] given, ChangeKind kind, int step) {
        double[] levels = kind == ChangeKind.LOG
                ? Arrays.stream(given).map(StrictMath::log).toArray()
                : given;
        double[] values = new double[levels.length];
        for (int t = 0; t < values.length; t++) {
            if (kind != ChangeKind.NONE) {
                values[t] = t < step ? Double.NaN : levels[t] - levels[t - step];
                continue;
            }
            values[t] = t + 1 < step ? Double.NaN : 0;
            for (int back = 0; back < step && !Double.isNaN(values[t]); back++) {
                values[t] += levels[t - back];
            }
        }
        return new Changes(
                values,
                largest(levels) * (kind == ChangeKind.NONE ? step : 1) + (kind == ChangeKind.LOG ? 1 : 0),
                null);
    }

    /** The bits of the rows that are not NaN, with room for one more. */
    static long[] bits(double[] values) {
        long[] present = new long[values.length / Long.SIZE + 1];
        for (int t = 0; t < values.length; t++) {
            present[t / Long.SIZE] |= Double.isNaN(values[t]) ? 0 : 1L << t;
        }
        return present;
    }

    /** The number of rows that two sets of bits share. */
    static int overlap(long[] a, long[] b) {
        int count = 0;
        for (int word = 0; word < a.length; word++) {
            count += Long.bitCount(a[word] & b[word]);
        }
        return count;
    }

    /** Lists the rows at which the runs that two sets of bits share start and end, in turn, and counts them. */
    static int edges(long[] a, long[] b, int[] edges) {
        int count = 0;
        long before = 0;
        for (int word = 0; word < a.length; word++) {
            long both = a[word] & b[word];
            for (long turns = both ^ (both << 1 | before); turns != 0; turns &= turns - 1) {
                edges[count++] = word * Long.SIZE + Long.numberOfTrailingZeros(turns);
            }
            before = both >>> (Long.SIZE - 1);
        }
        return count;
    }

    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            if (Math.abs(value) > largest) {
                largest = Math.abs(value);
            }
        }
        return largest;
    }

    /** A power of two that keeps squares from overflowing or underflowing, whatever the unit. */
    double scale() {
        return Math.scalb(1.0, -Math.getExponent(noise) - 50);
    }
}
