package org.corrfill.completion.history;

import java.util.Arrays;
import java.util.BitSet;

/** Finds the values of a series that only stand in for a missing one: codes for a gap, and stale repeats. */
final class Placeholders {
    /** A code lies so many ordinary moves from the values beside it. */
    private static final double FAR = 6;

    /** An ordinary move is the mean of so many on each side of a code, or of all if that is less. */
    private static final int NEAR = 10;

    /** Repeats are stale if they are so many times as common as rounding would make them, and beyond chance. */
    private static final double EXCESS = 3;

    /** Minus the logarithm of that chance, which is 1 in 100,000. */
    private static final double SURPRISE = 11.5;

    /** Moves that differ by no more than this share have one size. */
    private static final double SAME_SIZE = 1e-6;

    private Placeholders() {}

    /** The rows of a 0, or of a repeated extreme such as -99.99, if that is far from the values around it. */
    static BitSet codes(double[] values) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        BitSet codes = new BitSet();
        for (double code : new double[] {least, most, 0}) {
            BitSet rows = new BitSet();
            for (int t = 0; t < values.length; t++) {
                if (values[t] == code) {
                    rows.set(t);
                }
            }
            if (rows.cardinality() > (code == 0 ? 0 : 1) && isFar(values, code, codes)) {
                codes.or(rows);
            }
        }
        return codes;
    }

    static double[] withoutCodes(double[] values) {
        double[] rest = values.clone();
        codes(values).stream().forEach(t -> rest[t] = Double.NaN);
        return rest;
    }

    private static boolean isFar(double[] values, double code, BitSet known) {
        // The other values without their repeats, and the places among them that border on the code.
        double[] others = new double[values.length];
        BitSet borders = new BitSet();
        int count = 0;
        for (int t = 0; t < values.length; t++) {
            if (values[t] == code) {
                borders.set(Math.max(0, count - 1), count + 1);
            } else if (!Double.isNaN(values[t]) && !known.get(t) && (count == 0 || values[t] != others[count - 1])) {
                others[count++] = values[t];
            }
        }
        double[] travelled = new double[count + 1];
        for (int k = 1; k < count; k++) {
            travelled[k] = travelled[k - 1] + Math.abs(others[k] - others[k - 1]);
        }
        double distance = 0;
        double ordinary = 0;
        for (int k = borders.nextSetBit(0); k >= 0 && k < count && count > NEAR; k = borders.nextSetBit(k + 1)) {
            int from = Math.max(0, k - NEAR);
            int to = Math.min(count - 1, k + NEAR);
            distance += Math.abs(others[k] - code);
            ordinary += Math.min((travelled[to] - travelled[from]) / (to - from), travelled[count - 1] / (count - 1));
        }
        return distance > FAR * ordinary;
    }

    /**
     * The rows that repeat the level before them more often, or for longer, than its rounding explains. A move rounds
     * to 0 about half as often as to its commonest other size, so runs of each length have an expected number.
     */
    static BitSet stale(double[] levels, int[] rows) {
        double[] sizes = new double[rows.length];
        int[] runs = new int[rows.length + 2];
        int moves = 0;
        for (int k = 1, run = 0; k < rows.length; k++) {
            double move = Math.abs(levels[rows[k]] - levels[rows[k - 1]]);
            run = move == 0 ? run + 1 : 0;
            runs[run]++;
            if (move > 0) {
                sizes[moves++] = move;
            }
        }
        // Most series have too few repeats even if no two moves had one size, which spares them the sort.
        if (moves == 0 || runs[shortestStale(runs, moves, 1)] == 0) {
            return new BitSet();
        }
        Arrays.sort(sizes, 0, moves);
        int commonest = 0;
        for (int from = 0, k = 0; k < moves; k++) {
            from = sizes[k] > sizes[from] * (1 + SAME_SIZE) ? k : from;
            commonest = Math.max(commonest, k + 1 - from);
        }
        int shortest = shortestStale(runs, moves, commonest);
        BitSet stale = new BitSet();
        for (int k = 1, run = 0; k < rows.length; k++) {
            run = levels[rows[k]] == levels[rows[k - 1]] ? run + 1 : 0;
            for (int back = 0; run >= shortest && back < (run == shortest ? run : 1); back++) {
                stale.set(rows[k - back]);
            }
        }
        return stale;
    }

    /** The least length of which there are too many runs, or else one of which there are none. */
    private static int shortestStale(int[] runs, int moves, int commonest) {
        int shortest = 1;
        double chance = (commonest + 1) / (2.0 * moves + 2);
        for (double expected = (moves + 1) * chance; runs[shortest] > 0; expected *= chance) {
            double seen = runs[shortest];
            // Chernoff's bound on the tail of a Poisson distribution.
            if (seen > EXCESS * expected && seen * (StrictMath.log(seen / expected) - 1) + expected > SURPRISE) {
                break;
            }
            shortest++;
        }
        return shortest;
    }
}
