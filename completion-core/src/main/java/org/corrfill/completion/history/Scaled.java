package org.corrfill.completion.history;

import java.util.Arrays;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Validity;

/** A series' changes between its own observations, less their mean and over their deviation, with 0 in other rows. */
@SuppressWarnings("ArrayRecordComponent")
record Scaled(double[] values, long[] present, double deviation) {
    /** Each change stands so many observations before its end. */
    static Scaled of(Series series, int back) {
        int[] rows = series.rows();
        double[] values = new double[series.levels.length];
        Arrays.fill(values, Double.NaN);
        for (int k = 1; k < rows.length; k++) {
            values[rows[k - back]] = series.change(rows[k - 1], rows[k]);
        }
        long[] present = Changes.bits(values);
        int count = Changes.overlap(present, present);
        double unit = Changes.largest(values);
        double sum = 0;
        for (double value : values) {
            sum += Double.isNaN(value) ? 0 : value / unit;
        }
        for (int t = 0; t < values.length; t++) {
            values[t] = Double.isNaN(values[t]) || unit == 0 ? 0 : values[t] / unit - sum / count;
        }
        double deviation = Math.sqrt(Dense.dot(values, values) / count);
        for (int t = 0; t < values.length; t++) {
            values[t] = deviation > Validity.LIFT ? values[t] / deviation : 0;
        }
        return new Scaled(values, present, deviation * unit);
    }

    /** Roughly, since the means and deviations are those of each whole series. */
    double correlation(Scaled other) {
        return Dense.dot(values, other.values) / Math.max(1, Changes.overlap(present, other.present));
    }
}
