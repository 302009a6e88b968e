package org.corrfill.completion.history;

/** One series' changes, each in the row at which it ends, with NaN for gaps. */
public final class Changes {
    /** The units in the last place of a level that rounding may leave in a change. */
    private static final int ULPS = 4;

    final double[] values;

    /** Changes with no larger a standard deviation are constant. */
    final double noise;

    /** A bit for each row that has a change. */
    private final long[] present;

    private Changes(double[] values, double largest) {
        this.values = values;
        noise = ULPS * Math.ulp(largest);
        present = new long[values.length / Long.SIZE + 1];
        for (int t = 0; t < values.length; t++) {
            present[t / Long.SIZE] |= Double.isNaN(values[t]) ? 0 : 1L << t;
        }
    }

    /** Differences over so many rows, of the levels or of their logarithms. */
    public static Changes ofLevels(double[] levels, boolean logs, int step) {
        double[] values = levels.clone();
        for (int t = 0; logs && t < values.length; t++) {
            values[t] = Math.log(values[t]);
        }
        double largest = largest(values) + (logs ? 1 : 0);
        for (int t = values.length - 1; t >= 0; t--) {
            values[t] = t < step ? Double.NaN : values[t] - values[t - step];
        }
        return new Changes(values, largest);
    }

    /** Sums of so many returns. */
    public static Changes ofReturns(double[] returns, int step) {
        double[] values = new double[returns.length];
        for (int t = 0; t < values.length; t++) {
            values[t] = t + 1 < step ? Double.NaN : 0;
            for (int back = 0; back < step && !Double.isNaN(values[t]); back++) {
                values[t] += returns[t - back];
            }
        }
        return new Changes(values, largest(returns) * step);
    }

    /** The bits of the rows that have a change. */
    public long[] present() {
        return present;
    }

    /** The number of rows that two sets of bits share. */
    public static int overlap(long[] a, long[] b) {
        int count = 0;
        for (int word = 0; word < a.length; word++) {
            count += Long.bitCount(a[word] & b[word]);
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
}
