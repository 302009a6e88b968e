package org.corrfill.completion.history;

import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Validity;

/** A series' changes between its own observations, less their mean and over their deviation, with 0 in other rows. */
@SuppressWarnings("ArrayRecordComponent")
record Scaled(double[] values, Rows present, double deviation) {
    /** Each change stands so many observations before its end. */
    static Scaled of(Series series, int back) {
        double[] values = series.betweenObservations(back);
        Rows present = Rows.of(values);
        int count = present.overlap(present);
        double unit = Changes.largest(values);
        double inverse = unit == 0 ? 0 : 1 / unit;
        rescale(values, inverse, sum(values) * inverse / count);
        double deviation = Math.sqrt(Dense.dot(values, values) / count);
        rescale(values, deviation > Validity.LIFT ? 1 / deviation : 0, 0);
        return new Scaled(values, present, deviation * unit);
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += Double.isNaN(value) ? 0 : value;
        }
        return sum;
    }

    private static void rescale(double[] values, double factor, double mean) {
        for (int t = 0; t < values.length; t++) {
            values[t] = Double.isNaN(values[t]) ? 0 : values[t] * factor - mean;
        }
    }

    /** Roughly, since the means and deviations are those of each whole series. */
    double correlation(Scaled other) {
        return Dense.dot(values, other.values) / Math.max(1, present.overlap(other.present));
    }
}
