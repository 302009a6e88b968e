package org.corrfill.completion.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.repair.Weights;
import org.corrfill.completion.views.Prior;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PairAssignment;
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

    /** The bounds of two names, either of which may be a pattern. */
    private record NamedBounds(String a, String b, double lower, double upper) {
        NamedBounds narrowed(NamedBounds other) {
            return new NamedBounds(a, b, Math.max(lower, other.lower), Math.min(upper, other.upper));
        }
    }

    private @Nullable GivenPrior prior;
    private OptionalDouble damping = OptionalDouble.empty();
    private OptionalDouble floor = OptionalDouble.empty();
    private List<Box> bounds = List.of();
    private List<NamedBounds> namedBounds = List.of();

    /** Each finds its pairs, given the known ones. */
    private List<UnaryOperator<CorrelationGraph>> locks = List.of();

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

    public Terms withBounds(CorrelationGraph pairs, double[] lower, double[] upper) {
        return with(copy -> copy.bounds = concat(bounds, List.of(box(pairs, lower, upper))));
    }

    public Terms withBounds(String a, String b, double lower, double upper) {
        return with(copy -> copy.namedBounds = concat(namedBounds, List.of(new NamedBounds(a, b, lower, upper))));
    }

    /** Without the bounds that name other variables. */
    public Terms among(Set<String> variables) {
        return with(copy -> {
            copy.bounds = bounds.stream()
                    .map(box -> box.within(Subgraph.named(box.graph(), variables::contains)))
                    .toList();
            copy.namedBounds = namedBounds.stream()
                    .filter(row ->
                            Stream.of(row.a, row.b).allMatch(name -> name.contains("*") || variables.contains(name)))
                    .toList();
        });
    }

    /** The prior and its damping alone. */
    public Terms withoutLimits() {
        return NONE.withPriorOf(this).with(copy -> copy.damping = damping);
    }

    public Terms withLocked(CorrelationGraph pairs) {
        return with(copy -> copy.locks = concat(locks, List.of(known -> pairs)));
    }

    /** A pattern stands for the known pairs that match. */
    public Terms withLocked(String a, String b) {
        return with(copy ->
                copy.locks = concat(locks, List.of(known -> Subgraph.knownMatches(known, a, b, "is locked"))));
    }

    /** A pattern stands for the known pairs that match. */
    public Terms withWeight(String a, String b, double factor) {
        return with(copy -> copy.weights = concat(weights, List.of(all -> all.set(a, b, factor))));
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
            copy.namedBounds = concat(namedBounds, views.namedBounds);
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
        if (namedBounds.isEmpty()) {
            return Problem.of(plan).withBounds(bounds);
        }
        PairAssignment<NamedBounds> named = new PairAssignment<>(plan.graph());
        for (NamedBounds row : namedBounds) {
            Subgraph.requireNames(plan.graph(), row.a, row.b, "has bounds");
            named.put(row.a, row.b, row, NamedBounds::narrowed);
        }
        Box box = box(
                named.graph(),
                named.values().stream().mapToDouble(NamedBounds::lower).toArray(),
                named.values().stream().mapToDouble(NamedBounds::upper).toArray());
        return Problem.of(plan).withBounds(concat(bounds, List.of(box)));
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
        locks.forEach(lock -> factors.lock(lock.apply(graph)));
        return problem.withRepair(factors.squares(), shrinks());
    }

    @Override
    public String toString() {
        int count = namedBounds.size()
                + bounds.stream().mapToInt(box -> box.graph().pairCount()).sum();
        return (prior != null ? "a prior, " : "no prior, ") + count + " bounds";
    }

    private Terms with(Consumer<Terms> change) {
        Terms copy = new Terms();
        copy.prior = prior;
        copy.damping = damping;
        copy.floor = floor;
        copy.bounds = bounds;
        copy.namedBounds = namedBounds;
        copy.locks = locks;
        copy.weights = weights;
        copy.moves = moves;
        copy.keepsSigns = keepsSigns;
        change.accept(copy);
        return copy;
    }

    /** An end that every correlation meets is open, unless it is the only value left. */
    private static Box box(CorrelationGraph pairs, double[] lower, double[] upper) {
        double[] least = new double[lower.length];
        double[] most = new double[lower.length];
        Arrays.setAll(least, p -> upper[p] == -1 ? -1 : lower[p] <= -1 ? Double.NEGATIVE_INFINITY : lower[p]);
        Arrays.setAll(most, p -> lower[p] == 1 ? 1 : upper[p] >= 1 ? Double.POSITIVE_INFINITY : upper[p]);
        return new Box(pairs, least, most, new BitSet());
    }

    private static <T> List<T> concat(List<T> some, List<T> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
