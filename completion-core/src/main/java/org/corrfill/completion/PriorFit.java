package org.corrfill.completion;

import java.util.List;
import java.util.OptionalDouble;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.pattern.Largest;
import org.corrfill.completion.views.Prior;
import org.corrfill.graph.CorrelationGraph;

/** A completion beside its prior, or a stressed matrix beside its base. Immutable and thread-safe. */
public final class PriorFit {
    private final Prior.Matrix prior;
    private final Completion full;
    private final List<String> shared;

    PriorFit(Prior.Matrix prior, Completion full) {
        this.prior = prior;
        this.full = full;
        shared = full.variables().stream().filter(prior.support()::contains).toList();
    }

    /**
     * {@return the prior's own correlation of two variables, or nothing if it lacks one of them}
     *
     * @param a one variable's name
     * @param b the other's
     */
    public OptionalDouble get(String a, String b) {
        CorrelationGraph own = prior.support();
        return own.contains(a) && own.contains(b)
                ? OptionalDouble.of(a.equals(b) ? 1 : prior.get(own.indexOf(a), own.indexOf(b)))
                : OptionalDouble.empty();
    }

    /** {@return the prior's variables that the completion lacks, and that were ignored} */
    public List<String> ignored() {
        return prior.leftOut().isEmpty() ? without(prior.support(), full.graph()) : prior.leftOut();
    }

    /** {@return whether the prior was too far from valid for its damping, and was repaired first} */
    public boolean isMended() {
        return prior.mended();
    }

    /** {@return the completion's variables that the prior lacks} */
    public List<String> missing() {
        return without(full.graph(), prior.support());
    }

    /**
     * {@return the unknown entries that lie furthest from the prior, as moves from it, with the largest first}
     *
     * @param count how many to list at most
     * @throws IllegalArgumentException if it is negative
     * @throws MatrixTooLargeException if two matrices of the shared variables do not fit the heap
     */
    public List<Move> largestDepartures(int count) {
        Largest<Move> largest = new Largest<>(count);
        int[] places = shared.stream().mapToInt(full.graph()::indexOf).toArray();
        double[][] from = Heap.guard(places.length, () -> prior.toArray(shared));
        double[][] to = shared.equals(full.variables()) ? full.toArray() : full.toArray(shared);
        for (int i = 0; i < from.length; i++) {
            for (int j = i + 1; j < from.length; j++) {
                if (largest.takes(to[i][j] - from[i][j]) && full.graph().pairIndex(places[i], places[j]) < 0) {
                    largest.add(to[i][j] - from[i][j], new Move(shared.get(i), shared.get(j), from[i][j], to[i][j]));
                }
            }
        }
        return largest.toList();
    }

    private static List<String> without(CorrelationGraph all, CorrelationGraph some) {
        return all.variables().stream().filter(name -> !some.contains(name)).toList();
    }
}
