package org.corrfill.graph;

import java.util.Arrays;

/**
 * A growing list of distinct unordered pairs with values.
 *
 * <p>A pair is surely new when one of its variables has only ever met lower partners. That covers input in row or
 * column order, so the hash table is only brought up to date when some other pair comes.
 */
final class PairList {
    private int[] first = new int[16];
    private int[] second = new int[16];
    private double[] values = new double[16];
    private int size;
    /** For each variable, one more than its highest partner. */
    private int[] reach = new int[16];
    /** Open addressing; a slot holds a pair's number plus one. */
    private int[] table = new int[0];

    private int hashed;

    /** Adds a pair and returns its value, or returns the value that it already has. */
    double addIfAbsent(int a, int b, double value) {
        if (Math.max(a, b) >= reach.length) {
            reach = Arrays.copyOf(reach, 2 * Math.max(a, b));
        }
        if (b < reach[a] && a < reach[b]) {
            updateTable();
            int pair = table[slot(a, b)] - 1;
            if (pair >= 0) {
                return values[pair];
            }
        }
        if (size == first.length) {
            first = Arrays.copyOf(first, 2 * size);
            second = Arrays.copyOf(second, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        reach[a] = Math.max(reach[a], b + 1);
        reach[b] = Math.max(reach[b], a + 1);
        first[size] = a;
        second[size] = b;
        values[size++] = value;
        return value;
    }

    CorrelationGraph graph(Names names) {
        return new CorrelationGraph(names, Arrays.copyOf(first, size), Arrays.copyOf(second, size));
    }

    double[] values() {
        return Arrays.copyOf(values, size);
    }

    private void updateTable() {
        if (2 * size >= table.length) {
            table = new int[4 * Integer.highestOneBit(size + 1)];
            hashed = 0;
        }
        for (; hashed < size; hashed++) {
            table[slot(first[hashed], second[hashed])] = hashed + 1;
        }
    }

    /** The slot that holds this pair, or the free one where it belongs. */
    private int slot(int a, int b) {
        long key = (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(table.length - 1));
        while (table[slot] != 0) {
            int pair = table[slot] - 1;
            if ((first[pair] == a && second[pair] == b) || (first[pair] == b && second[pair] == a)) {
                break;
            }
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }
}
