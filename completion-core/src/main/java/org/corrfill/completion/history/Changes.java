package org.corrfill.completion.history;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One series' changes over a step of so many rows, each in the row at which it ends, with NaN for gaps. */
public final class Changes {
    /** The units in the last place of a level that rounding may leave in a change. */
    private static final int ULPS = 4;

    /** Or the changes themselves, if the step is 0. */
    private final double[] levels;

    private final int step;

    /** Changes with no larger a standard deviation are constant. */
    final double noise;

    /** A power of two that keeps squares from overflowing or underflowing, whatever the unit. */
    final double scale;

    /** The rows that have a change. */
    final Rows present;

    /** What gives its changes over more rows than the step. Null if the values are taken as they stand. */
    final @Nullable Series series;

    /** Whether the corrections left it untouched, so that its changes over the step are those of a plain estimate. */
    final boolean asGiven;

    private Changes(double[] levels, int step, double largest, @Nullable Series series, boolean asGiven) {
        this.asGiven = asGiven;
        this.levels = levels;
        this.step = step;
        this.series = series;
        noise = ULPS * Math.ulp(largest);
        scale = Math.scalb(1.0, -Math.getExponent(noise) - 50);
        present = Rows.of(values());
    }

    /** Takes the kind that a plain estimate would give it. */
    public static Changes of(Series series, ChangeKind usual, int step) {
        return new Changes(series.levels, step, largest(series.levels, series.kind()), series, series.isAsGiven(usual));
    }

    /** Those of the values as they stand. Returns are added up over the step, and none may be missing. */
    public static Changes plain(double[] given, ChangeKind kind, int step) {
        if (kind == ChangeKind.NONE) {
            return new Changes(sums(given, step), 0, largest(given) * step, null, false);
        }
        double[] levels = kind == ChangeKind.LOG
                ? Arrays.stream(given).map(StrictMath::log).toArray()
                : given;
        return new Changes(levels, step, largest(levels, kind), null, false);
    }

    int rows() {
        return levels.length;
    }

    double at(int t) {
        if (t < step) {
            return Double.NaN;
        }
        return series != null ? series.change(t - step, t) : step == 0 ? levels[t] : levels[t] - levels[t - step];
    }

    /** A new array. */
    double[] values() {
        double[] values = new double[levels.length];
        for (int t = 0; t < values.length; t++) {
            values[t] = at(t);
        }
        return values;
    }

    private static double[] sums(double[] returns, int step) {
        double[] values = new double[returns.length];
        for (int t = 0; t < values.length; t++) {
            values[t] = t + 1 < step ? Double.NaN : 0;
            for (int back = 0; back < step && !Double.isNaN(values[t]); back++) {
                values[t] += returns[t - back];
            }
        }
        return values;
    }

    /** A logarithm has the rounding of the level, too. */
    private static double largest(double[] levels, ChangeKind kind) {
        return largest(levels) + (kind == ChangeKind.LOG ? 1 : 0);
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
