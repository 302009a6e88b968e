package org.corrfill.completion.solve;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.PriorException;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Completer;
import org.corrfill.completion.views.Prior;
import org.corrfill.completion.views.Problem;
import org.corrfill.completion.views.Risks;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * Makes a prior, or the base of a stress, from entries that may be partial or slightly invalid.
 *
 * <p>Entries that would leave under half of the damping are mended, since their damped matrix would be nearly singular.
 */
public final class Priors {
    /** The dampings that a refusal may advise. */
    private static final double[] ADVISED = {Terms.DEFAULT_DAMPING, 0.1, 0.3};

    private Priors() {}

    /** Entries below minus the damping are refused. Further variables stay only if they may link the input's own. */
    public static Prior.Matrix ofEntries(PartialCorrelation all, CorrelationGraph input, double damping) {
        Subgraph shared = Subgraph.named(all.graph(), input::contains);
        boolean alone = Subgraph.isClique(shared.graph())
                && shared.graph().size() < all.graph().size();
        PartialCorrelation entries = alone ? PartialCorrelation.of(shared.graph(), shared.select(all.values())) : all;
        Prior.Matrix matrix = asItIs(entries, damping);
        if (matrix == null && lifted(entries, damping) == null) {
            OptionalDouble enough = Arrays.stream(ADVISED)
                    .filter(more -> more > damping && lifted(entries, more / 2) != null)
                    .findFirst();
            PriorException refusal = new PriorException(
                    PriorException.Defect.INVALID,
                    "The prior or base is not valid, and has an eigenvalue below minus the damping.",
                    enough);
            try {
                if (damping == 0) {
                    Problem.of(PatternPlan.of(entries.graph()))
                            .withValues(entries.values())
                            .complete(Control.defaults());
                }
            } catch (ConflictException conflict) {
                refusal.initCause(conflict);
            }
            throw refusal;
        }
        return (matrix == null ? mended(entries, Terms.NONE.withMoves(Terms.Moves.NEAREST)) : matrix)
                .leavingOut(all.variables().stream()
                        .filter(name -> !input.contains(name))
                        .toList());
    }

    /**
     * Estimated entries are never refused. Without damping, singular ones are mended too. Nobody bumps an estimate, so
     * the risk is to the matrix that is used.
     */
    public static Prior.Matrix ofEstimate(PartialCorrelation entries, double damping, Supplier<Terms> repair) {
        Prior.Matrix matrix = asItIs(entries, damping);
        if (matrix != null && (damping > 0 || !matrix.factor().isSingular())) {
            return matrix.from(null);
        }
        return mended(entries, damping > 0 ? repair.get() : repair.get().withFloor(Completer.DEFAULT_FLOOR))
                .from(null);
    }

    static void requireUsable(Prior.Matrix matrix, List<String> variables, double damping) {
        if (variables.stream().noneMatch(matrix.support()::contains)) {
            throw new PriorException(
                    PriorException.Defect.UNRELATED,
                    "The prior has none of the variables, such as " + variables.get(0) + ". Give both the same names.",
                    OptionalDouble.empty());
        }
        if (damping == 0 && matrix.factor().isSingular()) {
            throw new PriorException(
                    PriorException.Defect.SINGULAR,
                    "The prior or base is singular, as some of its variables determine another, and so needs damping.",
                    OptionalDouble.of(Terms.DEFAULT_DAMPING));
        }
    }

    /** Null if they need mending. */
    private static Prior.@Nullable Matrix asItIs(PartialCorrelation entries, double damping) {
        Prior.Matrix valid = lifted(entries, 0);
        return valid != null || damping == 0 || lifted(entries, damping / 2) == null ? valid : lifted(entries, damping);
    }

    /** The completion of some entries with so much added to their diagonal, or null if they have none. */
    private static Prior.@Nullable Matrix lifted(PartialCorrelation entries, double lift) {
        Problem problem = Problem.of(PatternPlan.of(entries.graph()));
        Solution found = new Completer(problem, Control.defaults())
                .plain(Box.exact(entries.graph(), entries.values()).above(-lift), Hint.NONE);
        return found == null
                ? null
                : new Prior.Matrix(
                        found.factor(),
                        found.support(),
                        lift,
                        List.of(),
                        false,
                        Subgraph.isClique(entries.graph())
                                ? null
                                : control -> new Risks(problem, found, null, control));
    }

    private static Prior.Matrix mended(PartialCorrelation entries, Terms repair) {
        Problem problem = repair.on(entries.graph(), entries.values());
        Solution found = Solved.of(problem, null, Control.defaults()).solution();
        return new Prior.Matrix(
                found.factor(),
                found.support(),
                0,
                List.of(),
                true,
                control -> new Risks(problem, found, problem.values(), control));
    }
}
