package org.corrfill.cli.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.corrfill.cli.input.CellOptions;
import org.corrfill.cli.input.HistoryOptions;
import org.corrfill.cli.input.HistorySummary;
import org.corrfill.cli.input.PriorSource;
import org.corrfill.cli.input.Recorded;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.Views;
import org.corrfill.formats.BoundsFile;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.formats.HistoryResult;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.Job;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every subcommand that solves: the limits of an iteration, bounds, the floor and damping. */
public class SolverSettings {
    @Recorded(as = "Tolerance", byDefault = "1e-10, or the least that rounding allows", place = 240)
    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "The residual that an iteration must reach."
                    + " The default is 1e-10, or the least that rounding allows.")
    @Nullable
    Double tolerance;

    @Recorded(as = "Iteration limit", byDefault = "each solver's own", place = 250)
    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "Give up after so many iterations on one piece of the pattern.")
    @Nullable
    Integer maxIterations;

    @Recorded(as = "Bounds", place = 110)
    @Option(
            names = "--bounds",
            paramLabel = "FILE",
            description = "Keep entries within the bounds listed under the header a,b,lower,upper."
                    + " A blank is an open end. They are correlations, even with --covariance.")
    @Nullable
    SideFile bounds;

    @Recorded(as = "Eigenvalue floor", byDefault = "1e-6 after a repair or under a damped prior", place = 30)
    @Option(
            names = "--min-eigenvalue",
            paramLabel = "X",
            description = "The least eigenvalue of the result. Known entries move for it only in a repair."
                    + " After a repair or with damping it is 1e-6 by default.")
    @Nullable
    Double floor;

    @Recorded(as = "Damping of any prior", byDefault = "" + Views.DEFAULT_DAMPING, place = 220)
    @Option(
            names = "--damping",
            paramLabel = "D",
            description = "Trust a prior, or the base of a stress, only as far as noise of this variance allows."
                    + " The default is 0.05.")
    @Nullable
    Double damping;

    public double damping() {
        return damping == null ? Views.DEFAULT_DAMPING : damping;
    }

    /** The first option that is given and decides unknown entries. */
    public Optional<String> view() {
        return bounds != null
                ? Optional.of(bounds.argument())
                : Optional.ofNullable(floor).map(x -> "--min-eigenvalue");
    }

    public SolverOptions options(Streams streams) {
        SolverOptions options = SolverOptions.defaults().withProgress(streams.progress()::iteration);
        options = tolerance == null ? options : options.withTolerance(tolerance);
        return maxIterations == null ? options : options.withIterationLimit(maxIterations);
    }

    /** The job with the floor, the damping, the bounds and any prior. */
    public Job read(Streams streams, Job plain, CellOptions cells) {
        Job job = plain.withViews(
                views -> (floor == null ? views : views.withMinEigenvalue(floor)).withDamping(damping()));
        SideFile file = bounds;
        if (file == null) {
            return job;
        }
        CorrelationTable table = job.input().table();
        BoundsFile limits = file.read(streams, path -> BoundsFile.read(path, table), in -> BoundsFile.read(in, table));
        limits.notes().forEach(file.notes(streams));
        return file.checked(() -> job.withBounds(limits, file.notes(streams)));
    }

    /** The file of the job's prior, if it has one. */
    public Optional<PriorSource> priorSource(Job job) {
        return Optional.empty();
    }

    /** The same for a subcommand that takes a prior. */
    public static class WithPrior extends SolverSettings {
        @Recorded(as = "Prior", place = 120)
        @Option(
                names = "--prior",
                paramLabel = "FILE",
                description = "Complete as near as possible to this matrix, such as a historical one."
                        + " It is matched by name, and only its correlations count.")
        @Nullable
        SideFile prior;

        @Recorded(as = "History", place = 130)
        @Option(
                names = "--history",
                paramLabel = "SERIES",
                description = "Estimate the prior from this file of prices and rates. Repeat it for several.")
        List<SideFile> histories = new ArrayList<>();

        @Mixin
        HistoryOptions series = new HistoryOptions();

        @Override
        public Job read(Streams streams, Job plain, CellOptions cells) {
            Job job = super.read(streams, plain, cells);
            SideFile file = prior;
            if (file != null) {
                var source = new InputTables.Source(file.name(), file.table(streams));
                return file.checked(() -> job.withPrior(source, streams::tell));
            }
            if (histories.isEmpty()) {
                return job;
            }
            HistoryResult history = series.estimate(histories, cells, job.input(), streams);
            String summary = String.join("\n", new HistorySummary(history).lines());
            if (history.estimate().correlations().graph().pairCount() == 0) {
                throw new IllegalArgumentException(summary + "\nNo pair is estimated, so there is no prior.");
            }
            streams.tell(summary);
            return job.withHistory(history);
        }

        @Override
        public Optional<PriorSource> priorSource(Job job) {
            return job.prior()
                    .map(known -> new PriorSource(List.of(Objects.requireNonNull(prior)), known, List.of(), damping()));
        }

        @Override
        public Optional<String> view() {
            return Stream.concat(Stream.ofNullable(prior), histories.stream())
                    .map(SideFile::argument)
                    .findFirst()
                    .or(super::view);
        }

        @Override
        public SolverOptions options(Streams streams) {
            if (histories.isEmpty()) {
                series.requireUnused();
            } else if (prior != null) {
                throw new IllegalArgumentException("--history and --prior each give the prior. Leave out one of them.");
            }
            if (damping != null && !hasPrior()) {
                throw new IllegalArgumentException(
                        "--damping applies to a prior. Add --prior FILE or --history SERIES, or leave it out.");
            }
            return super.options(streams);
        }

        boolean hasPrior() {
            return prior != null || !histories.isEmpty();
        }
    }

    /** The same for a stress, whose base is a prior too. */
    public static final class WithBase extends WithPrior {
        @Override
        boolean hasPrior() {
            return true;
        }
    }

    /** The same for two days, whose histories may end on different dates. */
    public static final class WithTwoHistories extends WithPrior {
        @Recorded(as = "The old day's history ends", byDefault = "with the new day's", place = 162)
        @Option(
                names = "--old-to",
                paramLabel = "DATE",
                description =
                        "The last day of the old day's history. Moves are then split among the history's pairs too.")
        @Nullable
        String oldTo;

        @Override
        public Job read(Streams streams, Job plain, CellOptions cells) {
            if (oldTo != null && histories.isEmpty()) {
                throw new IllegalArgumentException(
                        "--old-to applies to a history. Add --history SERIES, or leave it out.");
            }
            Job job = super.read(streams, plain, cells);
            if (oldTo == null) {
                return job;
            }
            HistoryResult earlier = series.estimateUntil("--old-to", oldTo);
            List<String> dates = earlier.dates();
            streams.tell(
                    "The old day's history runs from " + dates.get(0) + " to " + dates.get(dates.size() - 1) + ".");
            return job.withEarlierHistory(earlier);
        }
    }
}
