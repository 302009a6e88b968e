package org.corrfill.formats;

import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.MatrixTooLargeException;
import org.corrfill.completion.PriorFit;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.jspecify.annotations.Nullable;

/** The full matrix of a {@link Job}, and what to know about it. Immutable and thread-safe. */
public final class MatrixResult {
    /** Below this eigenvalue, rounding to the customary four decimals can make a matrix invalid. */
    public static final double NEARLY_SINGULAR = 1e-4;

    private final Job job;
    private final InputTables units;
    private final Completion completion;
    private final @Nullable RepairResult repair;
    private final @Nullable List<Move> changes;

    MatrixResult(
            Job job,
            InputTables units,
            Completion completion,
            @Nullable RepairResult repair,
            @Nullable List<Move> changes) {
        this.job = job;
        this.units = units;
        this.completion = completion;
        this.repair = repair;
        this.changes = changes;
    }

    /** {@return what was asked} */
    public Job job() {
        return job;
    }

    /** {@return the correlations} */
    public Completion completion() {
        return completion;
    }

    /** {@return the repair, if one was asked for} */
    public Optional<RepairResult> repair() {
        return Optional.ofNullable(repair);
    }

    /** {@return the entries that a repair moved, the furthest first} */
    public List<Move> repairs() {
        return repair == null ? List.of() : repair.moves();
    }

    /** {@return the changes of a stress as moves from its base, the largest first} */
    public Optional<List<Move>> changes() {
        return Optional.ofNullable(changes);
    }

    /** {@return whether the matrix is singular, as it is too if a variance is 0} */
    public boolean isSingular() {
        return completion.isSingular() || !units.constants().isEmpty();
    }

    /** {@return whether it is singular, or has an eigenvalue below {@link #NEARLY_SINGULAR}} */
    public boolean isNearlySingular() {
        return isSingular() || completion.smallestEigenvalue() < NEARLY_SINGULAR;
    }

    /** {@return how many pairs are held at a bound of the job's file} */
    public long heldAtBounds() {
        return job.bounds().map(BoundsFile::pairs).stream()
                .mapToLong(pairs -> IntStream.range(0, pairs.pairCount())
                        .filter(p -> completion.origin(pairs.first(p), pairs.second(p)) == Completion.Origin.BOUND)
                        .count())
                .sum();
    }

    /**
     * {@return the completed entries that lie furthest from the prior or the base} There is no list without one, or if
     * two matrices do not fit the heap.
     *
     * @param count how many to list at most
     */
    public Optional<List<Move>> largestDepartures(int count) {
        try {
            return completion.priorFit().map(fit -> fit.largestDepartures(count));
        } catch (MatrixTooLargeException e) {
            return Optional.empty();
        }
    }

    /**
     * {@return the pairs of a history that moved most on their way into the prior} There is no list unless the prior or
     * the base was mended, and it is empty without a history.
     *
     * @param count how many to list at most
     */
    public Optional<List<Move>> largestMends(int count) {
        return completion
                .priorFit()
                .filter(PriorFit::isMended)
                .map(fit -> job.history()
                        .map(found -> found.estimate().largestMends(fit, count))
                        .orElse(List.of()));
    }

    /** {@return the variables for which the job's history has no estimate with any other} */
    public List<String> withoutHistory() {
        return job.history().map(found -> found.estimate().correlations().graph()).stream()
                .flatMap(pairs -> completion.variables().stream()
                        .filter(name -> !pairs.contains(name) || pairs.degree(pairs.indexOf(name)) == 0))
                .toList();
    }

    /** {@return the matrix in the input's units} */
    public double[][] matrix() {
        return units.covariance().map(completion::toCovariance).orElseGet(completion::toArray);
    }

    /** {@return the lower triangular L for which LL' is that {@link #matrix}} */
    public double[][] choleskyFactor() {
        double[][] lower = completion.choleskyFactor();
        double[] variances = units.variances();
        for (int i = 0; i < variances.length; i++) {
            double deviation = Math.sqrt(variances[i]);
            // Adding 0 turns -0 into 0.
            lower[i] = Arrays.stream(lower[i]).map(x -> deviation * x + 0.0).toArray();
        }
        return lower;
    }

    /**
     * Writes one of the input's ORE files with these correlations, under its own names and directions. It leaves out
     * {@linkplain InputTables#lackedBy the variables that it lacks}, and the others keep their correlations.
     *
     * @param ore one of {@link InputTables#oreSources}
     * @param out where to write
     */
    public void writeInto(InputTables.Source ore, OutputStream out) {
        ore.table().ore().orElseThrow().write(Matching.spelledAs(ore.table(), units.table(), completion), out);
    }

    /** The input, with the covariances that a stress has changed. */
    InputTables units() {
        return units;
    }
}
