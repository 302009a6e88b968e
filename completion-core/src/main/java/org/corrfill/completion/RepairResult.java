package org.corrfill.completion;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The completion of repaired entries, and what the repair changed. With {@link Repair#withDigits}, the completion, the
 * moves and the distance are those of the rounded matrix. Immutable and thread-safe.
 */
public final class RepairResult implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * A known entry that was changed.
     *
     * @param a one variable's name
     * @param b the other's
     * @param from the value that was given
     * @param to the value in the completion
     */
    public record Move(String a, String b, double from, double to) implements Serializable {}

    private final Completion completion;
    private final CorrelationGraph graph;
    private final double[] from;
    private final double[] to;
    private final OptionalDouble shrinkFactor;
    private volatile @Nullable List<Move> moves;

    RepairResult(Completion completion, double[] from, OptionalDouble shrinkFactor) {
        this.completion = completion;
        graph = completion.graph();
        this.from = from;
        to = completion.values();
        this.shrinkFactor = shrinkFactor;
    }

    /** {@return the maximum-determinant completion of the repaired entries} */
    public Completion completion() {
        return completion;
    }

    /** {@return the entries that changed, with the largest change first} It is empty if no repair was needed. */
    public List<Move> moves() {
        List<Move> result = moves;
        if (result == null) {
            result = new SortedMoves();
            moves = result;
        }
        return result;
    }

    /** {@return the Frobenius norm of the change to the known entries, over both triangles} */
    public double distance() {
        double[] changes = Dense.plus(to, -1, from);
        return Math.sqrt(2 * Dense.dot(changes, changes));
    }

    /** {@return the factor on the unlocked entries before any rounding, or nothing unless it was a shrink} */
    public OptionalDouble shrinkFactor() {
        return shrinkFactor;
    }

    @Override
    public String toString() {
        return "RepairResult[distance " + distance() + ", " + completion + "]";
    }

    private double change(int pair) {
        return Math.abs(to[pair] - from[pair]);
    }

    /** Millions of entries may move and only the first few be read, so they leave a heap as they are asked for. */
    private final class SortedMoves extends AbstractList<Move> implements RandomAccess {
        /** The heap of pairs, and after it those that have left it, backwards. */
        private final int[] pairs;

        private int heap;

        SortedMoves() {
            pairs = IntStream.range(0, to.length).filter(p -> change(p) > 0).toArray();
            heap = pairs.length;
            for (int at = heap / 2 - 1; at >= 0; at--) {
                sink(pairs[at], at);
            }
        }

        @Override
        public synchronized Move get(int index) {
            int at = size() - 1 - Objects.checkIndex(index, size());
            while (heap > at) {
                int top = pairs[0];
                sink(pairs[--heap], 0);
                pairs[heap] = top;
            }
            int p = pairs[at];
            List<String> names = graph.variables();
            return new Move(names.get(graph.first(p)), names.get(graph.second(p)), from[p], to[p]);
        }

        @Override
        public int size() {
            return pairs.length;
        }

        private void sink(int pair, int start) {
            int at = start;
            for (int child = 2 * at + 1; child < heap; child = 2 * at + 1) {
                child += child + 1 < heap && precedes(pairs[child + 1], pairs[child]) ? 1 : 0;
                if (precedes(pair, pairs[child])) {
                    break;
                }
                pairs[at] = pairs[child];
                at = child;
            }
            pairs[at] = pair;
        }

        private boolean precedes(int p, int q) {
            return change(p) > change(q) || (change(p) == change(q) && p < q);
        }
    }

    private Object writeReplace() {
        return new Form(completion, from, shrinkFactor.orElse(Double.NaN));
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("This class is stored through its Form.");
    }

    /** The serial form, with NaN for no shrink factor. Its components keep their names in every release. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Form(Completion completion, double[] from, double shrinkFactor) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            try {
                Objects.checkIndex(from.length - completion.graph().pairCount(), 1);
                return new RepairResult(
                        completion,
                        from.clone(),
                        Double.isNaN(shrinkFactor) ? OptionalDouble.empty() : OptionalDouble.of(shrinkFactor));
            } catch (RuntimeException e) {
                throw new InvalidObjectException("This repair is damaged: " + e.getMessage());
            }
        }
    }
}
