package org.corrfill.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the minimal separators of two variables off the path between them in a clique tree. */
final class Links {
    private Links() {}

    static List<List<String>> between(CliqueTree tree, String a, String b) {
        if (tree.graph().pairIndex(a, b) >= 0 || a.equals(b)) {
            return List.of();
        }
        Deque<List<String>> links = new ArrayDeque<>();
        for (int clique : path(tree, home(tree, a), home(tree, b))) {
            List<String> separator = tree.separator(clique);
            if (separator.contains(a) || separator.contains(b)) {
                continue;
            }
            // What two separators share lies in all those between them, so only neighbours need comparing.
            while (!links.isEmpty() && holds(links.getLast(), separator)) {
                links.removeLast();
            }
            if (links.isEmpty() || !holds(separator, links.getLast())) {
                links.addLast(separator);
            }
        }
        return List.copyOf(links);
    }

    /** The lower end of each edge on the way from one clique to another, or nothing if there is no way. */
    private static List<Integer> path(CliqueTree tree, int from, int to) {
        Deque<Integer> up = ancestry(tree, from);
        Deque<Integer> down = ancestry(tree, to);
        if (!up.getLast().equals(down.getLast())) {
            return List.of();
        }
        while (!up.isEmpty() && up.getLast().equals(down.peekLast())) {
            up.removeLast();
            down.removeLast();
        }
        List<Integer> path = new ArrayList<>(up);
        down.descendingIterator().forEachRemaining(path::add);
        return path;
    }

    private static Deque<Integer> ancestry(CliqueTree tree, int clique) {
        Deque<Integer> line = new ArrayDeque<>();
        for (int k = clique; k >= 0; k = tree.parent(k)) {
            line.addLast(k);
        }
        return line;
    }

    private static int home(CliqueTree tree, String variable) {
        int number = tree.graph().indexOf(variable);
        return IntStream.range(0, tree.size())
                .filter(k -> Arrays.binarySearch(tree.members(k), number) >= 0)
                .findFirst()
                .orElseThrow();
    }

    private static boolean holds(List<String> whole, List<String> part) {
        return new HashSet<>(whole).containsAll(part);
    }
}
