package org.corrfill.formats.entries;

import java.util.Arrays;

/** Numbers unordered pairs as they come, in a few bytes each. */
final class PairIndex {
    private long[] keys = new long[16];
    /** Open addressing; a slot holds a pair's number plus one. */
    private int[] slots = new int[32];

    private int size;

    /** The pair's number, or -1 if it is new and has just been given the next one. */
    int putIfAbsent(int a, int b) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            slots = new int[4 * size];
            for (int pair = 0; pair < size; pair++) {
                slots[slot(keys[pair])] = pair + 1;
            }
        }
        long key = (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
        int slot = slot(key);
        int pair = slots[slot] - 1;
        if (pair < 0) {
            keys[size++] = key;
            slots[slot] = size;
        }
        return pair;
    }

    private int slot(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(slots.length - 1));
        while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
