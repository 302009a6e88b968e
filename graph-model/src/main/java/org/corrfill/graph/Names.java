package org.corrfill.graph;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Distinct names, numbered in the order of first mention. */
final class Names {
    private final Map<String, Integer> index;
    private String[] names;

    Names() {
        index = new HashMap<>();
        names = new String[16];
    }

    Names(Names other) {
        index = new HashMap<>(other.index);
        names = other.names.clone();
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
        return index.size();
    }

    String get(int number) {
        return names[number];
    }

    /** The name's number, or -1. */
    int find(Object name) {
        Integer number = index.get(name);
        return number == null ? -1 : number;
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
        number = size();
        if (number == names.length) {
            names = Arrays.copyOf(names, 2 * number);
        }
        names[number] = name;
        index.put(name, number);
        return number;
    }

    List<String> asList() {
        return Collections.unmodifiableList(Arrays.asList(names).subList(0, size()));
    }
}
