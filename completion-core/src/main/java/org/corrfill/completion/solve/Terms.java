package org.corrfill.completion.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.repair.Weights;
import org.corrfill.completion.views.Prior;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * All that was set beside the known entries, by name and in any order. It is checked when it meets them.
 *
 * <p>Only a fresh copy is ever changed, and the public types hold it in a final field, so it is safe to share.
 */
public final class Terms {
    public static final double DEFAULT_DAMPING = 0.05;
    public static final Terms NONE = new Terms();

    /** A prior as it was given, which becomes a matrix once the input's variables and the damping are known. */
    public interface GivenPrior {
        Prior.Matrix of(CorrelationGraph input, double damping);
    }

    /** What may happen to the known entries. */
    public enum Moves {
        NONE,
        NEAREST,
        SHRINK
    }

    private @Nullable GivenPrior prior;
    private OptionalDouble damping = OptionalDouble.empty();
    private OptionalDouble floor = OptionalDouble.empty();
    private List<Box> bounds = List.of();
    private List<CorrelationGraph> locks = List.of();

    /** Each sets the weights of some pairs. */
    private List<Consumer<Weights>> weights = List.of();

    private Moves moves = Moves.NONE;
    private boolean keepsSigns;

    private Terms() {}

    public Terms withPrior(GivenPrior source) {
        return with(copy -> copy.prior = source);
    }

    public Terms withPriorOf(Terms other) {
        return with(copy -> copy.prior = other.prior);
    }

    public Terms withDamping(double value) {
        return with(copy -> copy.damping = OptionalDouble.of(value));
    }

    public Terms withFloor(double value) {
        return with(copy -> copy.floor = OptionalDouble.of(value));
    }

    /** Adds bounds. An end that every correlation meets is open, unless it is the only value left. */
    public Terms withBounds(CorrelationGraph pairs, double[] lower, double[] upper) {
        double[] least = new double[lower.length];
        double[] most = new double[lower.length];
        Arrays.setAll(least, p -> upper[p] == -1 ? -1 : lower[p] <= -1 ? Double.NEGATIVE_INFINITY : lower[p]);
        Arrays.setAll(most, p -> lower[p] == 1 ? 1 : upper[p] >= 1 ? Double.POSITIVE_INFINITY : upper[p]);
        return with(copy -> copy.bounds = concat(bounds, List.of(new Box(pairs, least, most, new BitSet()))));
    }

    /** Without the bounds that name other variables. */
    public Terms among(Set<String> variables) {
        return with(copy -> copy.bounds = bounds.stream()
                .map(box -> box.within(Subgraph.named(box.graph(), variables::contains)))
                .toList());
    }

    public Terms withLocked(CorrelationGraph pairs) {
        return with(copy -> copy.locks = concat(locks, List.of(pairs)));
    }

    /** Keeps the array. */
    public Terms withWeights(CorrelationGraph pairs, double[] factors) {
        return with(copy -> copy.weights = concat(weights, List.of(all -> all.set(pairs, factors))));
    }

    public Terms withMoves(Moves kind) {
        return with(copy -> copy.moves = kind);
    }

    public Terms keepingSigns() {
        return with(copy -> copy.keepsSigns = true);
    }

    /** With the other's bounds too, and with any prior, damping and floor that it sets. */
    public Terms and(Terms views) {
        return with(copy -> {
            copy.prior = views.prior == null ? prior : views.prior;
            copy.damping = views.damping.isEmpty() ? damping : views.damping;
            copy.floor = views.floor.isEmpty() ? floor : views.floor;
            copy.bounds = concat(bounds, views.bounds);
        });
    }

    public boolean shrinks() {
        return moves == Moves.SHRINK;
    }

    /** The prior for these variables. */
    public Prior.Matrix prior(CorrelationGraph input) {
        return Objects.requireNonNull(prior).of(input, damping.orElse(DEFAULT_DAMPING));
    }

    /** The problem of a pattern within the bounds alone, which still lacks its values. */
    public Problem bounding(PatternPlan plan) {
        return Problem.of(plan).withBounds(bounds);
    }

    /** The same with the prior and the floor. */
    public Problem on(PatternPlan plan) {
        List<String> names = plan.graph().variables();
        Problem problem = bounding(plan).withFloor(floor);
        if (prior == null || names.isEmpty()) {
            return problem;
        }
        Prior.Matrix matrix = prior(plan.graph());
        double noise = damping.orElse(DEFAULT_DAMPING);
        Priors.requireUsable(matrix, names, noise);
        return problem.withPrior(matrix, noise, noise > 0);
    }

    /** The whole problem. It keeps the values. */
    public Problem on(CorrelationGraph graph, double[] values) {
        Terms all = !keepsSigns
                ? this
                : withBounds(
                        graph,
                        Arrays.stream(values).map(x -> x < 0 ? -1 : 0).toArray(),
                        Arrays.stream(values).map(x -> x < 0 ? 0 : 1).toArray());
        Problem problem = all.on(PatternPlan.of(graph)).withValues(values);
        if (moves == Moves.NONE) {
            return problem;
        }
        Weights factors = new Weights(graph);
        weights.forEach(setter -> setter.accept(factors));
        locks.forEach(factors::lock);
        return problem.withRepair(factors.squares(), shrinks());
    }

    /**
     * The problem of a stress, whose base is the prior. Its known entries are the changes, and the locked pairs at the
     * base's values.
     *
     * @param given the entries that the base was given as, whose bits the matrix of an invalid base lacks
     */
    public Problem stressing(PartialCorrelation given, PartialCorrelation changes) {
        CorrelationGraph names = given.graph();
        Prior.Matrix base = prior(names);
        PartialCorrelation.Builder known = PartialCorrelation.builder();
        names.variables().forEach(known::variable);
        CorrelationGraph changed = changes.graph();
        double[] values = changes.values();
        for (int p = 0; p < values.length; p++) {
            known.set(
                    changed.variables().get(changed.first(p)),
                    changed.variables().get(changed.second(p)),
                    values[p]);
        }
        PartialCorrelation asked = known.build();
        for (CorrelationGraph lock : locks) {
            for (int p = 0; p < lock.pairCount(); p++) {
                String a = lock.variables().get(lock.first(p));
                String b = lock.variables().get(lock.second(p));
                double held = given.get(a, b).orElseGet(() -> base.get(names.indexOf(a), names.indexOf(b)));
                if (asked.get(a, b).orElse(held) != held) {
                    throw new IllegalArgumentException(
                            "(" + a + "," + b + ") is both changed and locked. Unlock it, or leave out the change.");
                }
                known.set(a, b, held);
            }
        }
        PartialCorrelation all = known.build();
        return withPrior((input, noise) -> base).on(all.graph(), all.values()).asStress();
    }

    @Override
    public String toString() {
        int count = bounds.stream().mapToInt(box -> box.graph().pairCount()).sum();
        return (prior != null ? "a prior, " : "no prior, ") + count + " bounds";
    }

    private Terms with(Consumer<Terms> change) {
        Terms copy = new Terms();
        copy.prior = prior;
        copy.damping = damping;
        copy.floor = floor;
        copy.bounds = bounds;
        copy.locks = locks;
        copy.weights = weights;
        copy.moves = moves;
        copy.keepsSigns = keepsSigns;
        change.accept(copy);
        return copy;
    }

    private static <T> List<T> concat(List<T> some, List<T> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
