package org.corrfill.completion.history;

import java.util.BitSet;

/** Finds the moves of a series that are too large to be diffusion, such as splits and bad ticks. */
final class Jumps {
    /** A jump is over so many standard deviations of its series' smaller moves. */
    private static final double JUMP = 8;

    /** At most this share of the moves are jumps. */
    private static final double MOST_JUMPS = 0.2;

    /**
     * The moves on either side of a size.
     *
     * @param smaller how many are above 0 and at most that size
     * @param reach the size beyond which a move is a jump beside those
     * @param larger how many are above it
     * @param next the least of them
     */
    private record Cut(int smaller, double reach, int larger, double next) {}

    private Jumps() {}

    /** The rows whose moves are jumps. Each pass takes in all that are within reach of the smaller ones. */
    static BitSet of(double[] sizes, int[] rows) {
        Cut cut = cut(sizes, 0);
        while (cut.larger > 0 && (cut.next <= cut.reach || cut.larger > MOST_JUMPS * (cut.smaller + cut.larger))) {
            cut = cut(sizes, Math.max(cut.next, cut.reach));
        }
        BitSet found = new BitSet();
        for (int k = 0; k < rows.length && cut.larger > 0; k++) {
            found.set(rows[k], sizes[k] >= cut.next);
        }
        return found;
    }

    private static Cut cut(double[] sizes, double limit) {
        int smaller = 0;
        int larger = 0;
        double squares = 0;
        double next = Double.POSITIVE_INFINITY;
        for (double size : sizes) {
            if (size > limit) {
                larger++;
                next = size < next ? size : next;
            } else if (size > 0) {
                // In units of the limit, no square overflows.
                double share = size / limit;
                smaller++;
                squares += share * share;
            }
        }
        return new Cut(smaller, JUMP * limit * Math.sqrt(squares / Math.max(1, smaller)), larger, next);
    }
}
