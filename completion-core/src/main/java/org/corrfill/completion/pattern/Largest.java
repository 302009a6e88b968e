package org.corrfill.completion.pattern;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.corrfill.completion.linalg.Validity;

/**
 * Keeps the few largest in size of many moves. A move that rounding alone can cause is none. Not thread-safe.
 *
 * @param <T> what describes a move
 */
public final class Largest<T> {
    private record Sized<T>(double size, T item) {}

    private final int count;
    private final PriorityQueue<Sized<T>> kept = new PriorityQueue<>(Comparator.comparingDouble(Sized::size));
    private double least = Validity.ENTRY_ERROR;

    public Largest(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("The count must be at least 0, but is " + count + ".");
        }
        this.count = count;
    }

    /** Whether such a move would be kept, so far. NaN is not. */
    public boolean takes(double move) {
        return Math.abs(move) > least;
    }

    public void add(double move, T item) {
        kept.add(new Sized<>(Math.abs(move), item));
        if (kept.size() > count) {
            least = kept.remove().size;
        }
    }

    /** With the largest first. */
    public List<T> toList() {
        return kept.stream()
                .sorted(Comparator.comparingDouble(one -> -one.size))
                .map(Sized::item)
                .toList();
    }
}
