package org.corrfill.formats.entries;

import java.util.Arrays;
import java.util.List;
import org.corrfill.graph.CorrelationGraph;

/**
 * Unordered pairs of variables, numbered as they come, with one or more columns of numbers. It does not know what the
 * numbers mean. A pair takes a few bytes, and a table that is never searched needs no index.
 */
public final class PairTable {
    private int[] first = new int[0];
    private int[] second = new int[0];
    private final double[][] columns;
    private int size;

    /** Open addressing; a slot holds a pair's number plus one. */
    private int[] slots = new int[32];
    /** How many pairs have a slot. */
    private int indexed;

    public PairTable(int columns) {
        this.columns = new double[columns][0];
    }

    public int size() {
        return size;
    }

    /** Makes room for exactly so many pairs in all. */
    public void reserve(int pairs) {
        if (pairs != first.length) {
            first = Arrays.copyOf(first, pairs);
            second = Arrays.copyOf(second, pairs);
            Arrays.setAll(columns, column -> Arrays.copyOf(columns[column], pairs));
        }
    }

    /** Adds a pair that is not there yet, with the value of its first column, and returns its number. */
    public int add(int a, int b, double value) {
        if (size == first.length) {
            reserve(Math.max(16, size + size / 2));
        }
        first[size] = a;
        second[size] = b;
        columns[0][size] = value;
        return size++;
    }

    /** The number of a pair in either direction, or -1. */
    public int find(int a, int b) {
        if (2 * size > slots.length) {
            slots = new int[4 * Integer.highestOneBit(size)];
            indexed = 0;
        }
        for (; indexed < size; indexed++) {
            slots[slot(first[indexed], second[indexed])] = indexed + 1;
        }
        return slots[slot(a, b)] - 1;
    }

    private int slot(int a, int b) {
        long key = (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(slots.length - 1));
        while (slots[slot] != 0 && !joins(slots[slot] - 1, a, b)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean joins(int pair, int a, int b) {
        return first[pair] == a ? second[pair] == b : first[pair] == b && second[pair] == a;
    }

    int first(int pair) {
        return first[pair];
    }

    int second(int pair) {
        return second[pair];
    }

    public double get(int pair, int column) {
        return columns[column][pair];
    }

    public void set(int pair, int column, double value) {
        columns[column][pair] = value;
    }

    /** One number for each pair. This is the table's own array, and no copy. */
    public double[] column(int column) {
        reserve(size);
        return columns[column];
    }

    /** The pairs, among variables with these names. */
    public CorrelationGraph graph(List<String> variables) {
        reserve(size);
        return CorrelationGraph.of(variables, first, second);
    }
}
