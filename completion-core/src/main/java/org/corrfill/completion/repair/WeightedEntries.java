package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.pattern.Biconnected;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * Entries to repair, each with the weight of its squared change. A locked entry has infinite weight, and a free one a
 * weight of 0. The lightest of the others has 1. Unknown pairs that have bounds come last, as free entries.
 */
final class WeightedEntries {
    static final double LOCKED = Program.FIXED;

    final CorrelationGraph graph;
    final double[] values;
    final double[] weights;
    final @Nullable Box bounds;

    private final int[] locked;
    private final double heaviest;
    private final boolean free;

    WeightedEntries(CorrelationGraph graph, double[] values, double[] weights, @Nullable Box bounds) {
        this.graph = graph;
        this.values = values;
        this.weights = scaled(weights);
        this.bounds = bounds != null && IntStream.range(0, values.length).anyMatch(bounds::limits) ? bounds : null;
        IntStream.Builder locks = IntStream.builder();
        double most = 1;
        boolean anyFree = false;
        for (int p = 0; p < weights.length; p++) {
            if (isLocked(p)) {
                locks.add(p);
            } else if (this.weights[p] != 1) {
                most = Math.max(most, this.weights[p]);
                anyFree |= this.weights[p] == 0;
            }
        }
        locked = locks.build().toArray();
        heaviest = most;
        free = anyFree;
    }

    static WeightedEntries of(Problem whole) {
        Box bounds = whole.bounds();
        CorrelationGraph graph = bounds == null ? whole.graph() : bounds.graph();
        int count = graph.pairCount();
        return new WeightedEntries(
                graph, Arrays.copyOf(whole.values(), count), Arrays.copyOf(whole.weights(), count), bounds);
    }

    static double[] scaled(double[] weights) {
        double lightest = LOCKED;
        for (double weight : weights) {
            lightest = weight > 0 && weight < lightest ? weight : lightest;
        }
        double least = lightest;
        return least == 1 || least == LOCKED
                ? weights
                : Arrays.stream(weights).map(w -> w / least).toArray();
    }

    /** The largest weight short of a lock. */
    double heaviest() {
        return heaviest;
    }

    boolean isLocked(int pair) {
        return weights[pair] == LOCKED;
    }

    boolean hasLocks() {
        return locked.length > 0;
    }

    boolean hasFree() {
        return free;
    }

    boolean isFull() {
        return Subgraph.isClique(graph);
    }

    /** Whether the unlocked entries weigh the same, and none has bounds. */
    boolean isUniform() {
        return bounds == null && heaviest == 1 && !free;
    }

    int[] lockedPairs() {
        return locked;
    }

    /** The biconnected parts, which constrain each other in no way. */
    List<Subgraph> parts() {
        return isFull()
                ? List.of(Subgraph.whole(graph))
                : Biconnected.blocks(graph).stream()
                        .map(pairs -> Subgraph.spannedBy(graph, pairs))
                        .toList();
    }

    WeightedEntries within(Subgraph part) {
        return part.graph().equals(graph)
                ? this
                : new WeightedEntries(
                        part.graph(),
                        part.select(values),
                        part.select(weights),
                        bounds == null ? null : bounds.within(part));
    }

    /** The bounds, with some pairs at these values. */
    Box box(double[] entries, IntPredicate kept) {
        return (bounds == null ? Box.open(graph) : bounds).fixing(entries, kept);
    }

    /** What no repair may pass: the locked entries and the bounds, with only the variables that they join. */
    Box constraints() {
        int[] pairs = bounds == null
                ? locked
                : IntStream.range(0, values.length)
                        .filter(p -> isLocked(p) || bounds.limits(p))
                        .toArray();
        Subgraph part =
                pairs.length == values.length && isFull() ? Subgraph.whole(graph) : Subgraph.spannedBy(graph, pairs);
        WeightedEntries own = within(part);
        return own.box(own.values, own::isLocked);
    }

    /** The nearest values within the bounds. */
    double[] clipped(double[] entries) {
        double[] clipped = entries.clone();
        for (int p = 0; bounds != null && p < clipped.length; p++) {
            clipped[p] = bounds.clip(p, entries[p]);
        }
        return clipped;
    }

    /** A solver's values as correlations, with the given ones wherever it has only added its error. */
    double[] withoutNoise(double[] found) {
        Arrays.setAll(
                found,
                p -> isLocked(p) || Math.abs(found[p] - values[p]) <= RepairTolerances.NOISE
                        ? values[p]
                        : Math.max(-1, Math.min(1, found[p])));
        return clipped(found);
    }

    Program program(double diagonal) {
        Program program = new Program(graph.size());
        program.setDiagonal(diagonal);
        for (int p = 0; p < values.length; p++) {
            program.set(graph.first(p), graph.second(p), values[p], weights[p]);
        }
        return bounds == null ? program : box(values, this::isLocked).constrain(program);
    }

    /** Refuses an entry that would leave no digits for the diagonal. */
    void requireModerate() {
        for (int p = 0; p < values.length; p++) {
            if (Math.abs(values[p]) > 1e9) {
                throw new IllegalArgumentException("(" + graph.variables().get(graph.first(p)) + ","
                        + graph.variables().get(graph.second(p)) + ") = " + values[p]
                        + " is too far from a correlation to repair. Correct it.");
            }
        }
    }
}
