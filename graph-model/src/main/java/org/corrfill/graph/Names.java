package org.corrfill.graph;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * Distinct names, numbered in the order of first mention.
 *
 * <p>A {@code HashMap} would add two objects for each name, and collecting those dominates a model of a million names.
 */
final class Names {
    private String[] names = new String[16];
    /** Open addressing, at most half full. A slot holds a name's hash in its upper half and its number plus one. */
    private long[] table = new long[32];

    private int size;

    Names() {}

    Names(Names other) {
        names = other.names.clone();
        table = other.table.clone();
        size = other.size;
    }

    static Names of(List<String> variables) {
        Names names = new Names();
        for (String name : variables) {
            int expected = names.size();
            if (names.add(name) != expected) {
                throw new IllegalArgumentException("The variable " + name + " is named twice.");
            }
        }
        return names;
    }

    int size() {
        return size;
    }

    String get(int number) {
        return names[number];
    }

    /** The name's number, or -1. */
    int find(Object name) {
        if (!(name instanceof String text)) {
            return -1;
        }
        int hash = text.hashCode();
        for (int at = home(hash); table[at] != 0; at = (at + 1) & (table.length - 1)) {
            int number = (int) table[at] - 1;
            if (table[at] >> Integer.SIZE == hash && names[number].equals(text)) {
                return number;
            }
        }
        return -1;
    }

    /** As {@link #find(Object)}, but quicker where the guess is right. */
    int find(String name, int guess) {
        return guess < size && names[guess].equals(name) ? guess : find(name);
    }

    /** The name's number, which is a new one if need be. */
    int add(String name) {
        int number = find(name);
        if (number >= 0) {
            return number;
        }
        if (Objects.requireNonNull(name, "A variable's name is null.").isEmpty()) {
            throw new IllegalArgumentException("The name of variable " + (size() + 1) + " is empty.");
        }
        if (size == names.length) {
            names = Arrays.copyOf(names, 2 * size);
            long[] old = table;
            table = new long[4 * size];
            Arrays.stream(old).filter(slot -> slot != 0).forEach(this::insert);
        }
        names[size++] = name;
        insert((long) name.hashCode() << Integer.SIZE | size);
        return size - 1;
    }

    List<String> asList() {
        return Collections.unmodifiableList(Arrays.asList(names).subList(0, size()));
    }

    private void insert(long slot) {
        int at = home((int) (slot >> Integer.SIZE));
        while (table[at] != 0) {
            at = (at + 1) & (table.length - 1);
        }
        table[at] = slot;
    }

    private int home(int hash) {
        return (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(table.length - 1);
    }
}
