package org.corrfill.completion.history;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some rows of a history, held both as bits and as runs. Immutable. */
final class Rows {
    /** With room for one row more, so that every run ends. */
    private final long[] bits;

    /** The rows at which its runs start and end, in turn. */
    final int[] edges;

    private Rows(long[] bits) {
        this.bits = bits;
        int count = 0;
        for (int word = 0; word < bits.length; word++) {
            count += Long.bitCount(turns(this, word));
        }
        edges = new int[count];
        sharedEdges(this, edges);
    }

    /** Those that are not NaN. */
    static Rows of(double[] values) {
        long[] bits = new long[values.length / Long.SIZE + 1];
        for (int t = 0; t < values.length; t++) {
            bits[t >> 6] |= Double.isNaN(values[t]) ? 0 : 1L << t;
        }
        return new Rows(bits);
    }

    int[] list() {
        int[] rows = new int[overlap(this)];
        for (int k = 0, at = 0; k < edges.length; k += 2) {
            for (int t = edges[k]; t < edges[k + 1]; t++) {
                rows[at++] = t;
            }
        }
        return rows;
    }

    int overlap(Rows other) {
        int count = 0;
        for (int word = 0; word < bits.length; word++) {
            count += Long.bitCount(bits[word] & other.bits[word]);
        }
        return count;
    }

    /** The last row before this one that both have, or -1. */
    int sharedBefore(Rows other, int row) {
        int word = row >> 6;
        long both = bits[word] & other.bits[word] & ((1L << row) - 1);
        while (both == 0 && word > 0) {
            word--;
            both = bits[word] & other.bits[word];
        }
        return (word + 1) * Long.SIZE - 1 - Long.numberOfLeadingZeros(both);
    }

    /** Lists the edges of the runs that both have, and counts them. */
    int sharedEdges(Rows other, int[] list) {
        int count = 0;
        for (int word = 0; word < bits.length; word++) {
            for (long turns = turns(other, word); turns != 0; turns &= turns - 1) {
                list[count++] = word * Long.SIZE + Long.numberOfTrailingZeros(turns);
            }
        }
        return count;
    }

    /** The bits of one word at which a run that both have starts or ends. */
    private long turns(Rows other, int word) {
        long both = bits[word] & other.bits[word];
        long before = word == 0 ? 0 : (bits[word - 1] & other.bits[word - 1]) >>> (Long.SIZE - 1);
        return both ^ (both << 1 | before);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rows that && Arrays.equals(bits, that.bits);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bits);
    }
}
