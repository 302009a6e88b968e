package org.corrfill.completion;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.RandomAccess;
import java.util.stream.IntStream;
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
            result = new Moves();
            moves = result;
        }
        return result;
    }

    /** {@return the Frobenius norm of the change to the known entries, over both triangles} */
    public double distance() {
        return Math.sqrt(2
                * IntStream.range(0, to.length)
                        .mapToDouble(p -> change(p) * change(p))
                        .sum());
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

    /** Millions of entries may move, so they are sorted as numbers and become objects only when read. */
    private final class Moves extends AbstractList<Move> implements RandomAccess {
        /** The rank of the change in the upper half, and the pair in the lower. */
        private final long[] keys;

        Moves() {
            int[] moved =
                    IntStream.range(0, to.length).filter(p -> change(p) > 0).toArray();
            double[] sizes = Arrays.stream(moved).mapToDouble(p -> -change(p)).toArray();
            Arrays.sort(sizes);
            keys = Arrays.stream(moved)
                    .mapToLong(p -> ((long) Arrays.binarySearch(sizes, -change(p)) << Integer.SIZE) | p)
                    .toArray();
            Arrays.sort(keys);
        }

        @Override
        public Move get(int index) {
            int p = (int) keys[index];
            List<String> names = graph.variables();
            return new Move(names.get(graph.first(p)), names.get(graph.second(p)), from[p], to[p]);
        }

        @Override
        public int size() {
            return keys.length;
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
