package org.corrfill.completion;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.Scenario.Change;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.solve.Solved;
import org.corrfill.completion.solve.Terms;
import org.corrfill.completion.views.Prior;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PairAssignment;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.jspecify.annotations.Nullable;

/**
 * Moves a few entries of a matrix, and lets all others follow as little as they must.
 *
 * <pre>{@code
 * Stress stress = Stress.of(today).withLocked(calibrated.graph());
 * Completion crisis = stress.apply(PartialCorrelation.builder().set("EUR", "USD", 0.9).build());
 * List<Move> moved = stress.largestMoves(crisis, 10);
 * RepairResult nearest = stress.repair(Scenario.none().withScale("FX:*", "FX:*", 1.2), Repair.nearest());
 * }</pre>
 *
 * <p>The result is the completion of the changed and the locked entries, with the base as its {@linkplain
 * Views#withPrior prior}. A change overrides a lock. Immutable and thread-safe.
 */
public final class Stress {
    /** With the base as their prior. */
    private final Terms terms;

    /** The entries that the base was given as. */
    private final PartialCorrelation given;

    private final List<CorrelationGraph> locks;
    private final SolverOptions options;
    private volatile Prior.@Nullable Matrix completed;

    /**
     * A scenario on the base.
     *
     * @param known the changed entries, and after them the locked ones
     * @param changed how many are changed
     */
    private record Posed(PartialCorrelation known, int changed) {}

    private Stress(Terms terms, PartialCorrelation given, List<CorrelationGraph> locks, SolverOptions options) {
        this.locks = locks;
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
        return new Stress(base.terms(), given, List.of(), SolverOptions.defaults());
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
        return new Stress(
                terms, given, Stream.concat(locks.stream(), Stream.of(pairs)).toList(), options);
    }

    /**
     * {@return this stress with more entries that keep the base's bits}
     *
     * @param a a variable's name, or a {@linkplain PairAssignment pattern} for all pairs that match, known or completed
     * @param b another
     * @throws IllegalArgumentException if they stand for no pair of the base
     */
    public Stress withLocked(String a, String b) {
        requireVariable(a, "locked");
        requireVariable(b, "locked");
        PairAssignment<Boolean> pairs = new PairAssignment<>(given.graph());
        pairs.put(a, b, true, Boolean::logicalOr);
        return withLocked(pairs.graph());
    }

    /**
     * {@return this stress with bounds, a floor or another damping}
     *
     * @param views their bounds add to any earlier ones, and the base takes the place of any prior in them
     */
    public Stress withViews(Views views) {
        return new Stress(terms.and(views.terms()).withPriorOf(terms), given, locks, options);
    }

    /**
     * {@return this stress with other settings for its iterations}
     *
     * @param options how to iterate
     */
    public Stress withOptions(SolverOptions options) {
        return new Stress(terms, given, locks, Objects.requireNonNull(options));
    }

    /**
     * {@return the stressed matrix, as by {@link #apply(Scenario)}}
     *
     * @param changes the new values of some entries
     */
    public Completion apply(PartialCorrelation changes) {
        changes.variables().forEach(name -> requireVariable(name, "changed"));
        return apply(Scenario.of(changes));
    }

    /**
     * {@return the stressed matrix, over the base's variables} Its known entries are those of {@link #entries}.
     *
     * @param scenario the changes
     * @throws IllegalArgumentException if one of them stands for no pair of the base
     * @throws ConflictException if no valid matrix within the bounds has the changed and the locked entries
     * @throws ConvergenceException if an iteration misses its tolerance
     */
    public Completion apply(Scenario scenario) {
        Posed posed = pose(scenario);
        Problem problem = terms().on(posed.known.graph(), posed.known.values());
        return new Completion(Solved.of(problem.asStress(), null, options.control()));
    }

    /**
     * {@return the stress of a scenario that may be impossible} Only changed entries give way, and the moves lead from
     * the scenario's values to the matrix's. It fails as {@link Repair#apply(PartialCorrelation)} does.
     *
     * @param scenario the changes
     * @param repair such as {@link Repair#nearest()}, to which this stress adds its views, locks and options
     */
    public RepairResult repair(Scenario scenario, Repair repair) {
        Posed posed = pose(scenario);
        return moving(posed, repair).apply(posed.known);
    }

    /**
     * {@return the same as {@link #repair(Scenario, Repair)}, where the repair's decimals are those of covariances}
     *
     * @param scenario the changes, as correlations
     * @param repair how they give way
     * @param base the covariances whose correlations are this stress's base
     */
    public RepairResult repair(Scenario scenario, Repair repair, PartialCovariance base) {
        Posed posed = pose(scenario);
        return moving(posed, repair).apply(posed.known.graph(), posed.known.values(), base.variances());
    }

    /**
     * {@return the entries that a scenario asks for, and after them the locked ones that it leaves alone}
     *
     * @param scenario the changes
     * @throws IllegalArgumentException if one of them stands for no pair of the base
     */
    public PartialCorrelation entries(Scenario scenario) {
        return pose(scenario).known;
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
        return new PriorFit(base(), stressed).largestDepartures(count);
    }

    /** Completed on first use, and then kept for further scenarios. */
    private Prior.Matrix base() {
        Prior.Matrix matrix = completed;
        if (matrix == null) {
            matrix = terms.prior(given.graph());
            completed = matrix;
        }
        return matrix;
    }

    /** The repair of the changed entries alone. */
    private Repair moving(Posed posed, Repair repair) {
        CorrelationGraph graph = posed.known.graph();
        int[] locked = IntStream.range(posed.changed, graph.pairCount()).toArray();
        return repair.withLocked(Subgraph.spannedBy(graph, locked).graph())
                .withOptions(options)
                .under(terms());
    }

    private Posed pose(Scenario scenario) {
        CorrelationGraph names = given.graph();
        PairAssignment<Change> assigned = new PairAssignment<>(names);
        for (Change change : scenario.changes()) {
            requireVariable(change.a(), "changed");
            requireVariable(change.b(), "changed");
            assigned.put(change.a(), change.b(), change, (earlier, later) -> later);
        }
        Prior.Matrix base = base();
        // The matrix of an invalid base lacks the bits of its given entries.
        ToDoubleBiFunction<String, String> before =
                (a, b) -> given.get(a, b).orElseGet(() -> base.get(names.indexOf(a), names.indexOf(b)));
        PartialCorrelation.Builder known = PartialCorrelation.builder();
        names.variables().forEach(known::variable);
        CorrelationGraph changed = assigned.graph();
        List<Change> changes = assigned.values();
        for (int p = 0; p < changes.size(); p++) {
            String a = names.variables().get(changed.first(p));
            String b = names.variables().get(changed.second(p));
            known.set(a, b, changes.get(p).applyTo(before.applyAsDouble(a, b)));
        }
        for (CorrelationGraph lock : locks) {
            for (int p = 0; p < lock.pairCount(); p++) {
                String a = lock.variables().get(lock.first(p));
                String b = lock.variables().get(lock.second(p));
                if (changed.pairIndex(a, b) < 0) {
                    known.set(a, b, before.applyAsDouble(a, b));
                }
            }
        }
        return new Posed(known.build(), changes.size());
    }

    private Terms terms() {
        Prior.Matrix base = base();
        return terms.withPrior((input, damping) -> base);
    }

    private void requireVariable(String name, String role) {
        if (!given.graph().contains(name) && !PairAssignment.isPattern(name, given.graph())) {
            throw new IllegalArgumentException("An entry of " + name + " is " + role
                    + ", but the base has no variable of that name. Correct the name, or leave the entry out.");
        }
    }
}
