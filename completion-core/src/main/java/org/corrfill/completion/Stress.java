package org.corrfill.completion;

import java.util.List;
import java.util.Objects;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.solve.Solved;
import org.corrfill.completion.solve.Terms;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/**
 * Moves a few entries of a matrix, and lets all others follow as little as they must.
 *
 * <pre>{@code
 * Stress stress = Stress.of(today).withLocked(calibrated.graph());
 * Completion crisis = stress.apply(PartialCorrelation.builder().set("EUR", "USD", 0.9).build());
 * List<Move> moved = stress.largestMoves(crisis, 10);
 * }</pre>
 *
 * <p>The result is the completion of the changed and the locked entries, with the base as its {@linkplain
 * Views#withPrior prior}. Immutable and thread-safe.
 */
public final class Stress {
    /** With the base as their prior. */
    private final Terms terms;

    /** The entries that the base was given as. */
    private final PartialCorrelation given;

    private final SolverOptions options;

    private Stress(Terms terms, PartialCorrelation given, SolverOptions options) {
        this.terms = terms;
        this.given = given;
        this.options = options;
    }

    /**
     * {@return the stress of a matrix}
     *
     * @param base the matrix before any change, which may be singular
     */
    public static Stress of(Completion base) {
        return of(base, Views.DEFAULT_DAMPING);
    }

    /**
     * {@return the stress of a matrix, with another {@linkplain Views#withDamping damping} than 0.05}
     *
     * @param base the matrix before any change
     * @param damping at 0, loosening a peg throws unrelated entries towards ±1
     */
    public static Stress of(Completion base, double damping) {
        return of(Views.none().withDamping(damping).withPrior(base), base.known());
    }

    /**
     * {@return the stress of the completion of some entries} With damping they may be slightly invalid, as for {@link
     * Views#withPrior(PartialCorrelation)}.
     *
     * @param base all entries before any change, or some
     * @param damping 0.05 is the usual choice
     */
    public static Stress of(PartialCorrelation base, double damping) {
        return of(Views.none().withDamping(damping).withPrior(base), base);
    }

    private static Stress of(Views base, PartialCorrelation given) {
        return new Stress(base.terms(), given, SolverOptions.defaults());
    }

    /**
     * {@return this stress with more entries that keep the base's bits}
     *
     * @param pairs any pairs of the base, known or completed, matched by name
     * @throws IllegalArgumentException if the base lacks a variable of one of them
     */
    public Stress withLocked(CorrelationGraph pairs) {
        for (int v = 0; v < pairs.size(); v++) {
            if (pairs.degree(v) > 0) {
                requireVariable(pairs.variables().get(v), "locked");
            }
        }
        return new Stress(terms.withLocked(pairs), given, options);
    }

    /**
     * {@return this stress with bounds, a floor or another damping}
     *
     * @param views their bounds add to any earlier ones, and the base takes the place of any prior in them
     */
    public Stress withViews(Views views) {
        return new Stress(terms.and(views.terms()).withPriorOf(terms), given, options);
    }

    /**
     * {@return this stress with other settings for its iterations}
     *
     * @param options how to iterate
     */
    public Stress withOptions(SolverOptions options) {
        return new Stress(terms, given, Objects.requireNonNull(options));
    }

    /**
     * {@return the stressed matrix, over the base's variables} Its known entries are the changed and the locked ones.
     *
     * @param changes the new values of some entries
     * @throws IllegalArgumentException if the base lacks one of their variables, or a locked entry would change
     * @throws ConflictException if no valid matrix within the bounds has the changed and the locked entries
     * @throws ConvergenceException if an iteration misses its tolerance
     */
    public Completion apply(PartialCorrelation changes) {
        changes.variables().forEach(name -> requireVariable(name, "changed"));
        return new Completion(Solved.of(terms.stressing(given, changes), null, options.control()));
    }

    /**
     * {@return the entries that followed furthest, with the largest move first} Changed entries are not among them.
     *
     * @param stressed a result of {@link #apply}, rounded or not
     * @param count how many to list at most
     * @throws IllegalArgumentException if the count is negative, or the variables are not the base's
     * @throws MatrixTooLargeException if the two matrices do not fit the heap
     */
    public List<Move> largestMoves(Completion stressed, int count) {
        if (!stressed.variables().equals(given.variables())) {
            throw new IllegalArgumentException("The stressed matrix must have the base's variables, in their order.");
        }
        return new PriorFit(terms.prior(given.graph()), stressed).largestDepartures(count);
    }

    private void requireVariable(String name, String role) {
        if (!given.graph().contains(name)) {
            throw new IllegalArgumentException("An entry of " + name + " is " + role
                    + ", but the base has no variable of that name. Correct the name, or leave the entry out.");
        }
    }
}
