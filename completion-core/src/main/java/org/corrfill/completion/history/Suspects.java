package org.corrfill.completion.history;

import java.util.Arrays;

/** Finds what looks like an error in one series. */
public final class Suspects {
    /** Takes a row and a size. */
    public interface Found {
        void at(int row, double size);
    }

    private Suspects() {}

    public static void jumps(Changes changes, Found found) {
        double[] sizes = Arrays.stream(changes.values).map(Math::abs).filter(x -> x > 0).sorted().toArray();
        double deviation = sizes.length < 20 ? Double.NaN : sizes[sizes.length * 9 / 10] / 1.645;
        for (int t = 0; t < changes.values.length; t++) {
            if (Math.abs(changes.values[t]) > 15 * deviation) {
                found.at(t, Math.abs(changes.values[t]) / deviation);
            }
        }
    }

    public static void staleRuns(Changes changes, Found found) {
        for (int t = 0, run = 0; t <= changes.values.length; t++) {
            boolean same = t < changes.values.length && changes.values[t] == 0;
            if (!same && run >= 10) {
                found.at(Math.max(0, t - run - 1), run + 1);
            }
            run = same ? run + 1 : 0;
        }
    }
}
