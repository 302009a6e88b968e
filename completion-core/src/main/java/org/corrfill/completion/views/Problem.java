package org.corrfill.completion.views;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.RepairException;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.boundary.BoxSolver;
import org.corrfill.completion.boundary.ConflictSearch;
import org.corrfill.completion.boundary.Interval;
import org.corrfill.completion.boundary.RangeSearch;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.iterative.Tilt;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * The one problem behind every completion, repair and stress: known entries with their plan, and the prior, the bounds,
 * the floor and any repair, all matched to them. A plan for many values holds one that still lacks them.
 *
 * <p>Only a fresh copy is ever changed, and the public types hold it in a final field, so it is safe to share.
 */
public final class Problem {
    private final PatternPlan plain;
    private PatternPlan plan;

    /** One for each known pair. In a repair they may lie beyond ±1. */
    private double[] values = {};

    private @Nullable Prior prior;

    /** Over the known pairs, and then the unknown ones that have bounds. Null if there are no bounds. */
    private @Nullable Box bounds;

    /** The least eigenvalue that was asked for. */
    private OptionalDouble floor = OptionalDouble.empty();

    /** Those of the known entries' squared changes, infinite for locked ones. Null unless they may be repaired. */
    private double @Nullable [] weights;

    /** Whether a repair moves all by one factor, rather than to the nearest values. */
    private boolean shrinks;

    /** Whether the known entries are the changes of a stress, and its locked pairs. */
    private boolean stress;

    /** The dual of a similar problem with the same variables, which shortens a dense solve. */
    private Solution.@Nullable Dual start;

    private Problem(PatternPlan plain) {
        this.plain = plain;
        plan = plain;
    }

    public static Problem of(PatternPlan plan) {
        return new Problem(plan);
    }

    /** Keeps the array. */
    public Problem withValues(double[] known) {
        return with(copy -> copy.values = known);
    }

    /** Unless the prior is to be extended, the variables that it lacks are independent in it. */
    public Problem withPrior(Prior.Matrix matrix, double damping, boolean extend) {
        Prior matched = new Prior(matrix, damping, extend, graph());
        return with(copy -> {
            copy.prior = matched;
            copy.plan = damping > 0 ? plain : plain.under(matched.inverse);
        });
    }

    /** Narrows the bounds by boxes whose pairs are matched by name. */
    public Problem withBounds(List<Box> boxes) {
        return boxes.isEmpty()
                ? this
                : with(copy -> copy.bounds = MatchedBounds.of(bounds == null ? Box.open(graph()) : bounds, boxes));
    }

    public Problem withFloor(OptionalDouble other) {
        return with(copy -> copy.floor = other);
    }

    /** Keeps the array. */
    public Problem withRepair(double[] squaredWeights, boolean byOneFactor) {
        return with(copy -> {
            copy.weights = squaredWeights;
            copy.shrinks = byOneFactor;
        });
    }

    public Problem asStress() {
        return with(copy -> copy.stress = true);
    }

    public Problem startingFrom(Solution similar) {
        return with(copy -> copy.start = similar.dual());
    }

    @Nullable
    Spectrum start() {
        return start == null ? null : start.spectrum();
    }

    public double[] values() {
        return values;
    }

    public boolean repairs() {
        return weights != null;
    }

    public double[] weights() {
        return Objects.requireNonNull(weights);
    }

    public boolean isLocked(int pair) {
        return Double.isInfinite(weights()[pair]);
    }

    public boolean shrinks() {
        return shrinks;
    }

    boolean isStress() {
        return stress;
    }

    private Problem with(Consumer<Problem> change) {
        Problem copy = new Problem(plain);
        copy.plan = plan;
        copy.values = values;
        copy.prior = prior;
        copy.bounds = bounds;
        copy.floor = floor;
        copy.weights = weights;
        copy.shrinks = shrinks;
        copy.stress = stress;
        copy.start = start;
        change.accept(copy);
        return copy;
    }

    /** The prior as {@link #withPrior} took it, or null. */
    public Prior.@Nullable Matrix prior() {
        return prior == null ? null : prior.matrix;
    }

    public double damping() {
        return prior == null ? 0 : prior.damping;
    }

    public OptionalDouble floor() {
        return floor;
    }

    /** The plan of a solution that was stored, whose graph lists the known pairs and then those that bounds hold. */
    public PatternPlan storedPlan(CorrelationGraph held, CliqueLayout layout) {
        return PatternPlan.stored(held, tilt(), layout);
    }

    /** The known pairs. */
    public CorrelationGraph graph() {
        return plain.graph();
    }

    /** The plan without the prior. */
    public PatternPlan plain() {
        return plain;
    }

    public boolean hasPrior() {
        return prior != null;
    }

    /** Over the known pairs, and then the unknown ones that have bounds. Null if there are no bounds. */
    public @Nullable Box bounds() {
        return bounds;
    }

    /** For each known pair, the entry of the prior with its damping on the diagonal, scaled to 1; or 0 without one. */
    public double[] priorValues() {
        return prior == null ? new double[graph().pairCount()] : Box.above(prior.at(graph()), -prior.damping);
    }

    public boolean isInPrior(int a, int b) {
        return prior != null && prior.covers(a, b);
    }

    public boolean isAtBound(int a, int b, double value) {
        int pair = bounds == null ? -1 : bounds.graph().pairIndex(a, b);
        return bounds != null && pair >= 0 && (value == bounds.lower(pair) || value == bounds.upper(pair));
    }

    /** The value within the bounds of two variables that is nearest to this one. */
    public double clip(int a, int b, double value) {
        int pair = bounds == null ? -1 : bounds.graph().pairIndex(a, b);
        return bounds == null || pair < 0 ? value : bounds.clip(pair, value);
    }

    /** The best completion of the values as they are, or a {@link ConflictException}, or {@link RepairException}. */
    public Solution complete(Control control) {
        if (prior == null && bounds == null && floor.isEmpty()) {
            return ConflictSearch.completeOrExplain(plan, values, control);
        }
        requireWithin(values, p -> true);
        return new Completer(this, control).completeOrExplain(box(values));
    }

    /** A new solver for boxes of this problem, which leaves out the floor and a damped prior. */
    public BoxSolver solver(Control control) {
        return new BoxSolver(plan, tilt(), control);
    }

    boolean isClosedForm() {
        return plan.isClosedForm();
    }

    public boolean extendsPrior() {
        return prior != null && prior.extended;
    }

    /** The prior over all variables as a new matrix, given the known values. It is the identity without one. */
    public double[][] wholePrior(double[] values, Control control) {
        Extension extension = extension(box(values), control);
        if (extension != null) {
            return extension.matrix();
        }
        double[][] matrix = prior == null ? RowLoops.square(graph().size()) : prior.toArray();
        IntStream.range(0, matrix.length).forEach(v -> matrix[v][v] = 1);
        return matrix;
    }

    /** Null unless the prior is extended. */
    @Nullable
    Extension extension(Box box, Control control) {
        return prior != null && prior.extended ? new Extension(prior, graph(), box, control) : null;
    }

    /** The inverse of the damped prior as a new matrix, which is the identity without one. */
    double[][] cost(@Nullable Extension extension) {
        double[][] identity = Subgraph.toMatrix(graph(), new double[0], 1);
        if (extension != null) {
            return Dense.inverse(Dense.add(Dense.copy(extension.matrix()), damping(), identity));
        }
        return prior == null ? identity : prior.inverse.toMatrix();
    }

    private @Nullable Tilt tilt() {
        return prior == null || prior.damping > 0 ? null : prior.inverse;
    }

    /** The bounds, with the known pairs at their values. */
    public Box box(double[] values) {
        return bounds == null ? Box.exact(graph(), values) : box(values, p -> true);
    }

    /** The same for some of those pairs. */
    public Box box(double[] values, IntPredicate kept) {
        return (bounds == null ? Box.open(graph()) : bounds).fixing(values, kept);
    }

    /** Throws {@link ConflictException} for the first of some known pairs that is. */
    public void requireWithin(double[] values, IntPredicate pairs) {
        for (int p = 0; bounds != null && p < values.length; p++) {
            if (pairs.test(p) && bounds.clip(p, values[p]) != values[p]) {
                Subgraph pair = Subgraph.spannedBy(graph(), new int[] {p});
                throw new ConflictException(
                        PartialCorrelation.of(pair.graph(), pair.select(values)), bounds.clip(p, values[p]));
            }
        }
    }

    /** The values that a pair can take, whatever its own. A prior has no say in that. */
    public Interval range(PartialCorrelation known, int a, int b, Control control) {
        if (bounds == null || a == b) {
            return RangeSearch.find(known, a, b, control);
        }
        CorrelationGraph pair = Subgraph.clique(
                List.of(graph().variables().get(a), graph().variables().get(b)));
        Box all = MatchedBounds.of(bounds, List.of(Box.open(pair)));
        int own = all.graph().pairIndex(a, b);
        requireWithin(known.values(), p -> p != own);
        return RangeSearch.find(all.fixing(known.values(), p -> p != own), own, control);
    }
}
