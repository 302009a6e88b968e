package org.corrfill.completion.history;

import java.util.Arrays;

/**
 * Finds what looks like an error in one series. A move is judged both by the whole series and by its neighbours, so
 * that a crisis explains its large moves, and a quiet spell its equal levels.
 */
public final class Suspects {
    /** In robust standard deviations. A 2:1 split is beyond it up to a volatility of 90% a year. */
    private static final double JUMP = 12;

    /** Nine tenths of normal moves are within so many standard deviations. */
    private static final double NINTH_DECILE = 1.645;

    /** The moves on each side that judge a jump, and the fewest that judge at all. */
    private static final int NEAR_JUMP = 20;

    private static final int NEAR_RUN = 100;

    /** The fewest moves of 0 that are stale: a week of equal levels. */
    private static final int SHORTEST_RUN = 4;

    /** A series that stands still more often than this is pegged, or coarsely quoted. */
    private static final double STILL = 1.0 / 3;

    /** A run is stale if its chance is below this, given how often the series stands still. */
    private static final double UNLIKELY = 1e-6;

    /** Takes a row and a size. */
    public interface Found {
        void at(int row, double size);
    }

    /** The size of each move, over the root of the rows that it spans. So a gap hides no split, and ends no run. */
    private final double[] moves;

    /** Move k starts in row k of these, and ends in row k + 1. */
    private final int[] rows;

    /** 1 for returns, whose first move starts in no row, and otherwise 0. */
    private final int start;

    public Suspects(double[] values, boolean levels, boolean logs) {
        double[] sizes = new double[values.length];
        rows = new int[values.length + 1];
        start = levels ? 0 : 1;
        int count = start;
        double last = 0;
        for (int t = 0; t < values.length; t++) {
            if (!Double.isNaN(values[t])) {
                double value = logs ? Math.log(values[t]) : values[t];
                if (count > 0) {
                    sizes[count - 1] = Math.abs(levels ? (value - last) / Math.sqrt(t - rows[count - 1]) : value);
                }
                rows[count++] = t;
                last = value;
            }
        }
        moves = Arrays.copyOf(sizes, Math.max(0, count - 1));
    }

    public void jumps(Found found) {
        int moving = countAbove(0, 0, moves.length);
        // Most series have no jump, which one pass shows without sorting.
        int large = countAbove(Changes.largest(moves) * NINTH_DECILE / JUMP, 0, moves.length);
        if (moving < NEAR_JUMP || large > moving / 10 + 1) {
            return;
        }
        double overall = deviation(0, moves.length);
        for (int k = 0; k < moves.length; k++) {
            if (moves[k] > JUMP * overall) {
                double size = moves[k] / Math.max(overall, deviation(k - NEAR_JUMP, k + NEAR_JUMP + 1));
                if (size > JUMP) {
                    found.at(rows[k + 1], size);
                }
            }
        }
    }

    public void staleRuns(Found found) {
        int moving = countAbove(0, 0, moves.length);
        for (int k = 0, from = 0; k <= moves.length; k++) {
            if (k == moves.length || moves[k] > 0) {
                int run = k - from;
                if (run >= SHORTEST_RUN && moving > (1 - STILL) * (moves.length - run)) {
                    double still = stillness(from - NEAR_RUN, k + NEAR_RUN);
                    if (still < STILL && Math.pow(still, run) < UNLIKELY) {
                        found.at(rows[from + start], run + 1 - start);
                    }
                }
                from = k + 1;
            }
        }
    }

    /** The share of 0 among the moves around a run. Other long runs count as short ones, or they would hide it. */
    private double stillness(int from, int to) {
        int still = -SHORTEST_RUN;
        int moving = 0;
        for (int k = Math.max(0, from), run = 0; k < Math.min(moves.length, to); k++) {
            run = moves[k] > 0 ? 0 : run + 1;
            moving += run == 0 ? 1 : 0;
            still += run > 0 && run <= SHORTEST_RUN ? 1 : 0;
        }
        // Laplace's rule, since a series that never stood still might yet.
        return (still + 1.0) / (still + moving + 2);
    }

    private int countAbove(double limit, int from, int to) {
        int count = 0;
        for (int k = from; k < to; k++) {
            count += moves[k] > limit ? 1 : 0;
        }
        return count;
    }

    /** From the ninth decile of the moves other than 0. Their median would make fat tails look like errors. */
    private double deviation(int from, int to) {
        double[] sorted = Arrays.copyOfRange(moves, Math.max(0, from), Math.min(moves.length, to));
        int moving = countAbove(0, Math.max(0, from), Math.min(moves.length, to));
        Arrays.sort(sorted);
        return sorted[Math.max(0, sorted.length - 2 - moving / 10)] / NINTH_DECILE;
    }
}
