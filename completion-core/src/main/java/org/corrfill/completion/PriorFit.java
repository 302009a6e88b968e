package org.corrfill.completion;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.views.Prior;
import org.corrfill.graph.CorrelationGraph;

/** A completion beside its prior, or a stressed matrix beside its base. Immutable and thread-safe. */
public final class PriorFit {
    /** Below this eigenvalue, an undamped prior is nearly singular. The manual's page on views has the evidence. */
    private static final double NEARLY_SINGULAR = 0.03;

    /** The same with the damping added. It is half of the least damping that is advised. */
    private static final double BARELY_DAMPED = 0.005;

    /** How much further than any known pair an unknown one may depart. */
    private static final double MARGIN = 0.1;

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

    /** {@return whether the prior is a {@linkplain Views#withHistory(Estimate) history} that had to be repaired} */
    public boolean isMended() {
        return prior.mended();
    }

    /** {@return the completion's variables that the prior lacks, and that are independent in it} */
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
        if (count < 0) {
            throw new IllegalArgumentException("The count must be at least 0, but is " + count + ".");
        }
        return largest(count, (a, b) -> full.graph().pairIndex(a, b) < 0);
    }

    /**
     * {@return whether the result calls for {@linkplain Views#withDamping damping}, or for more of it} That is so if
     * the prior is nearly singular, and an entry departs from it by 0.1 more than known entries, bounds and the floor
     * ask of any.
     *
     * @throws MatrixTooLargeException if two matrices of the shared variables do not fit the heap
     */
    public boolean needsDamping() {
        double damping = full.damping();
        double limit = damping == 0 ? NEARLY_SINGULAR : BARELY_DAMPED - damping;
        if (shared.isEmpty() || limit < -prior.lift()) {
            return false;
        }
        Pairs follows = (a, b) -> full.origin(a, b) == Completion.Origin.PRIOR;
        return MatrixTooLargeException.guard(shared.size(), () -> prior.smallestEigenvalue(shared)) < limit
                && furthest(follows)
                        > furthest((a, b) -> !follows.has(a, b))
                                + (full.isAtFloor() ? full.smallestEigenvalue() : 0)
                                + MARGIN;
    }

    /** By their places in the completion. */
    private interface Pairs {
        boolean has(int a, int b);
    }

    private double furthest(Pairs pairs) {
        return largest(1, pairs).stream().mapToDouble(PriorFit::size).sum();
    }

    private List<Move> largest(int count, Pairs pairs) {
        int[] places = shared.stream().mapToInt(full.graph()::indexOf).toArray();
        double[][] from = MatrixTooLargeException.guard(places.length, () -> prior.toArray(shared));
        double[][] to = shared.equals(full.variables()) ? full.toArray() : full.toArray(shared);
        Comparator<Move> bySize = Comparator.comparingDouble(PriorFit::size);
        PriorityQueue<Move> largest = new PriorityQueue<>(bySize);
        // What the solve's rounding alone has moved did not follow anything.
        double least = 1e-12;
        for (int i = 0; i < from.length; i++) {
            for (int j = i + 1; j < from.length; j++) {
                if (Math.abs(to[i][j] - from[i][j]) > least && pairs.has(places[i], places[j])) {
                    largest.add(new Move(shared.get(i), shared.get(j), from[i][j], to[i][j]));
                    if (largest.size() > count) {
                        least = size(largest.remove());
                    }
                }
            }
        }
        return largest.stream().sorted(bySize.reversed()).toList();
    }

    private static double size(Move move) {
        return Math.abs(move.to() - move.from());
    }

    private static List<String> without(CorrelationGraph all, CorrelationGraph some) {
        return all.variables().stream().filter(name -> !some.contains(name)).toList();
    }
}
