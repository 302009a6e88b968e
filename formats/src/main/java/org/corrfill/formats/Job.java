package org.corrfill.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Diff;
import org.corrfill.completion.Extremes;
import org.corrfill.completion.Loadings;
import org.corrfill.completion.PriceRisk;
import org.corrfill.completion.PriorException;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.Stress;
import org.corrfill.completion.Views;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * The known entries of some files, with all that is set beside them. Each subcommand of {@code corrfill} is one call
 * on a job.
 *
 * <pre>{@code
 * MatrixResult result = Job.of(input).withBounds(bounds, System.err::println).complete();
 * }</pre>
 *
 * <p>Other files are matched to the input's names, directions and units, so a variable may have {@linkplain
 * CorrelationTable#variable any spelling} in them. A consumer of notes is told at once of each thing that was accepted,
 * but that a file's owner may want to know. A call that solves fails as {@link Completion#of} does, and {@link #trace}
 * tells where a conflict comes from. Immutable and thread-safe.
 */
public final class Job {
    private final InputTables input;
    private final @Nullable TwoDays days;
    // Only a fresh copy is ever changed.
    private final Choices choices;

    /** What was set. */
    private static final class Choices implements Cloneable {
        Views limits = Views.none();

        @Nullable
        BoundsFile bounds;

        @Nullable
        InputTables prior;
        /** Adds any prior or history to views. */
        UnaryOperator<Views> informing = views -> views;

        @Nullable
        HistoryResult history;

        @Nullable
        HistoryResult earlier;

        @Nullable
        Repair repair;

        List<Matching.Locks> locks = List.of();
        OptionalInt digits = OptionalInt.empty();
        SolverOptions options = SolverOptions.defaults();
        List<String> notes = List.of();

        Choices copy() {
            try {
                return (Choices) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private Job(InputTables input, @Nullable TwoDays days, Choices choices) {
        this.input = input;
        this.days = days;
        this.choices = choices;
    }

    /**
     * {@return the job of some entries}
     *
     * @param input the known entries
     */
    public static Job of(InputTables input) {
        return new Job(input, null, new Choices());
    }

    /**
     * {@return the job of two days' entries, for {@link #diff}} The later day's spellings and directions count for
     * both, and other files may name the variables of either.
     *
     * @param before the earlier day
     * @param after the later one
     * @throws InvalidTableException if a name of the earlier day may or may not be one of the later
     */
    public static Job of(InputTables before, InputTables after) {
        TwoDays days = new TwoDays(before, after);
        return new Job(days.both(), days, new Choices());
    }

    /**
     * {@return this job with further views, such as a floor or another damping}
     *
     * @param change adds them, under the input's own names
     */
    public Job withViews(UnaryOperator<Views> change) {
        return with(copy -> copy.limits = change.apply(choices.limits));
    }

    /**
     * {@return this job within bounds} They are correlations, whatever the input's units.
     *
     * @param bounds read for the input's table
     * @param notes told how they were matched
     * @throws MisfitException if those of a variable with a variance of 0 exclude 0
     */
    public Job withBounds(BoundsFile bounds, Consumer<String> notes) {
        return with(copy -> {
            copy.bounds = bounds;
            copy.limits = Matching.to(input, notes).bounded(choices.limits, bounds);
        });
    }

    /**
     * {@return this job with a prior in place of any other} It may hold correlations or covariances.
     *
     * @param prior its file
     * @param notes told how it was matched
     * @throws InvalidTableException if a name is in doubt, or the diagonal suits neither
     * @throws MisfitException if it has none of the input's variables
     */
    public Job withPrior(InputTables.Source prior, Consumer<String> notes) {
        List<String> own = new ArrayList<>();
        Matching matching = Matching.to(input, own::add);
        InputTables entries = matching.priorUnits(prior);
        Optional<PartialCorrelation> matched = entries.beyondOne() > 0 ? Optional.empty() : matching.prior(entries);
        own.forEach(notes);
        return with(copy -> {
            copy.prior = entries;
            copy.history = null;
            copy.informing = views -> matched.map(views::withPrior).orElse(views);
            copy.notes = own;
        });
    }

    /**
     * {@return this job with a history in place of any prior}
     *
     * @param history estimated {@linkplain HistoryJob#among among} the input's variables
     */
    public Job withHistory(HistoryResult history) {
        return with(copy -> {
            copy.prior = null;
            copy.history = history;
            copy.informing = views -> views.withHistory(history.estimate());
            copy.notes = List.of();
        });
    }

    /**
     * {@return this job with a history of its own for the earlier of two days}
     *
     * @param history as for {@link #withHistory}
     */
    public Job withEarlierHistory(HistoryResult history) {
        return with(copy -> copy.earlier = history);
    }

    /**
     * {@return this job with a repair of entries that conflict} It leaves alone the zeros that an ORE file needs.
     *
     * @param repair the job adds its own views, locks, digits and options to it
     */
    public Job withRepair(Repair repair) {
        return with(copy -> copy.repair = repair);
    }

    /**
     * {@return this job with weights in its nearest repair} Those of unknown pairs have no effect.
     *
     * @param trust read for the input's table
     * @param notes told how they were matched
     */
    public Job withWeights(WeightFile trust, Consumer<String> notes) {
        return withRepair(Matching.to(input, notes).weighted(repair().orElse(Repair.nearest()), trust));
    }

    /**
     * {@return this job with more entries that a repair or a stress leaves as they are}
     *
     * @param marks read for the input's table
     * @param notes told how they were matched
     */
    public Job withLocks(LockFile marks, Consumer<String> notes) {
        Matching.Locks pairs = Matching.to(input, notes).locks(marks);
        return with(copy -> copy.locks =
                Stream.concat(choices.locks.stream(), Stream.of(pairs)).toList());
    }

    /**
     * {@return this job with its matrix {@linkplain Completion#rounded(int) rounded} in the input's units}
     *
     * @param digits the number of decimals
     */
    public Job withDigits(int digits) {
        return with(copy -> copy.digits = OptionalInt.of(digits));
    }

    /**
     * {@return this job with other settings for its iterations}
     *
     * @param options how to iterate
     */
    public Job withOptions(SolverOptions options) {
        return with(copy -> copy.options = options);
    }

    /** {@return the full matrix, after any repair} */
    public MatrixResult complete() {
        if (choices.repair == null) {
            return new MatrixResult(
                    this, input, rounded(Completion.of(input.correlation(), views(), options()), input), null, null);
        }
        Repair exact = choices.repair.withViews(views()).withOptions(options());
        for (CorrelationGraph pairs : locks(Matching.Locks::inRepair)) {
            exact = exact.withLocked(pairs);
        }
        Repair repair = rounding(exact);
        RepairResult repaired = input.covariance()
                .map(repair::apply)
                .orElseGet(() -> repair.apply(input.graph(), input.unboundedCorrelations()));
        return new MatrixResult(this, input, repaired.completion(), repaired, null);
    }

    /**
     * {@return the completed input after some changes, as by {@link Stress}} Any prior or history completes the base,
     * and any repair moves only the changed entries.
     *
     * @param changes read for this job's input
     */
    public MatrixResult stress(StressChanges changes) {
        requireWithinOne(input);
        Stress base = choices.prior == null && choices.history == null
                ? Stress.of(input.correlation(), Views.DEFAULT_DAMPING)
                : Stress.of(Completion.of(input.correlation(), views().withoutLimits(), options()));
        Stress stress = base.withViews(views()).withOptions(options());
        for (CorrelationGraph pairs : locks(Matching.Locks::inStress)) {
            stress = stress.withLocked(pairs);
        }
        return changes.applyTo(stress, this);
    }

    /**
     * {@return one correlation, its valid range and where it comes from}
     *
     * @param a one variable, in any spelling
     * @param b the other
     * @throws IllegalArgumentException if a name is unknown, or both are one variable
     */
    public PairExplanation explain(String a, String b) {
        return PairExplanation.of(this, a, b);
    }

    /**
     * {@return a price's risk to each given pair and to the prior or the history} Rounding has no part in it.
     *
     * @param price its sensitivities to correlations, read for the input's table
     */
    public RiskResult risk(SensitivityFile price) {
        MatrixResult matrix = with(copy -> copy.digits = OptionalInt.empty()).complete();
        return new RiskResult(matrix, PriceRisk.of(matrix.completion(), price.among(input.graph()), options()));
    }

    /**
     * {@return the least and the greatest value of a price, as by {@link Extremes#ofPrice}}
     *
     * @param price its sensitivities to correlations, read for the input's table
     * @param within how far an unknown entry may lie from the completion, or infinity
     */
    public ExtremesResult extremesOfPrice(SensitivityFile price, double within) {
        MatrixResult centre = complete();
        return new ExtremesResult(
                centre, Extremes.ofPrice(centre.completion(), price.pairs(), price.values(), within, options()));
    }

    /**
     * {@return the least and the greatest value of a volatility, as by {@link Extremes#ofVolatility}}
     *
     * @param exposures as {@link SensitivityFile#readExposures} gives them, in the input's units
     * @param within how far an unknown entry may lie from the completion, or infinity
     */
    public ExtremesResult extremesOfVolatility(Map<String, Double> exposures, double within) {
        MatrixResult centre = complete();
        return new ExtremesResult(
                centre, Extremes.ofVolatility(centre.completion(), input.standardised(exposures), within, options()));
    }

    /**
     * {@return the loadings that are nearest to the completed correlations} A full matrix need not be valid.
     *
     * @param rank the number of factors
     * @param rows the length of each variable's row
     */
    public Loadings loadings(int rank, Loadings.Rows rows) {
        CorrelationGraph graph = input.graph();
        return graph.unknownCount() == 0
                ? Loadings.of(graph, input.unboundedCorrelations(), rank, rows, options())
                : Loadings.of(complete().completion(), rank, rows, options());
    }

    /**
     * {@return what changed between the two days of this job, and why}
     *
     * @param count how many moves to explain at most
     * @throws IllegalStateException if the job has only one day
     */
    public DiffResult diff(int count) {
        if (days == null) {
            throw new IllegalStateException("A diff needs two days. Use Job.of(before, after).");
        }
        Views earlier = choices.earlier == null ? views() : views().withHistory(choices.earlier.estimate());
        Diff diff = Diff.of(days.completeBefore(earlier, options()), days.completeAfter(views(), options()))
                .withOptions(options());
        return new DiffResult(this, diff, diff.largestMoves(count));
    }

    /**
     * {@return the entries, bounds, files and digits that a conflict comes from}
     *
     * @param conflict what a call on this job threw
     */
    public ConflictTrace trace(ConflictException conflict) {
        return new ConflictTrace(this, conflict);
    }

    /** {@return the known entries} For two days, they are the later day's, with the variables that it has lost. */
    public InputTables input() {
        return input;
    }

    /** {@return the file of bounds, if there is one} */
    public Optional<BoundsFile> bounds() {
        return Optional.ofNullable(choices.bounds);
    }

    /** {@return the file of the prior in its own units, if there is one} */
    public Optional<InputTables> prior() {
        return Optional.ofNullable(choices.prior);
    }

    /** {@return the history, if there is one} */
    public Optional<HistoryResult> history() {
        return Optional.ofNullable(choices.history);
    }

    /** {@return the decimals of the matrix, if it is rounded} */
    public OptionalInt digits() {
        return choices.digits;
    }

    /** {@return sentences on how the entries were read and the prior was matched} */
    public List<String> notes() {
        return Stream.concat(
                        days().stream().flatMap(day -> day.notes().stream()).distinct(), choices.notes.stream())
                .toList();
    }

    /** The input, or the earlier and the later day. */
    List<InputTables> days() {
        return days == null ? List.of(input) : List.of(days.before(), days.after());
    }

    Views views() {
        prior().ifPresent(Job::requireWithinOne);
        return choices.informing.apply(choices.limits);
    }

    SolverOptions options() {
        return choices.options;
    }

    /** The repair with this job's decimals. */
    Repair rounding(Repair exact) {
        return digits().isEmpty() ? exact : exact.withDigits(digits().getAsInt());
    }

    Optional<Repair> repair() {
        return Optional.ofNullable(choices.repair);
    }

    /** Those that were set, and the zeros that ORE files need. */
    private List<CorrelationGraph> locks(Function<Matching.Locks, CorrelationGraph> pairs) {
        return Stream.concat(
                        choices.locks.stream().map(pairs),
                        input.oreSources().isEmpty()
                                ? Stream.empty()
                                : Stream.of(input.requiredZeros().graph()))
                .toList();
    }

    Completion rounded(Completion full, InputTables units) {
        return digits().isEmpty()
                ? full
                : units.covariance()
                        .map(covariance -> full.rounded(digits().getAsInt(), covariance))
                        .orElseGet(() -> full.rounded(digits().getAsInt()));
    }

    private static void requireWithinOne(InputTables prior) {
        if (prior.beyondOne() > 0) {
            throw new PriorException(
                    PriorException.Defect.BEYOND_ONE,
                    "The prior or base has a correlation outside [-1, 1].",
                    OptionalDouble.empty());
        }
    }

    private Job with(Consumer<Choices> change) {
        Choices copy = choices.copy();
        change.accept(copy);
        return new Job(input, days, copy);
    }
}
