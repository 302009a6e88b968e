package org.corrfill.cli.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.corrfill.cli.input.CellOptions;
import org.corrfill.cli.input.Estimated;
import org.corrfill.cli.input.HistoryOptions;
import org.corrfill.cli.input.Known;
import org.corrfill.cli.input.Prior;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.Views;
import org.corrfill.formats.BoundsFile;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every subcommand that solves: the limits of an iteration, bounds, the floor and damping. */
public class SolverSettings {
    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "The residual that an iteration must reach."
                    + " The default is 1e-10, or the least that rounding allows.")
    @Nullable
    Double tolerance;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "Give up after so many iterations on one piece of the pattern.")
    @Nullable
    Integer maxIterations;

    @Option(
            names = "--bounds",
            paramLabel = "FILE",
            description = "Keep entries within the bounds listed under the header a,b,lower,upper."
                    + " A blank is an open end. They are correlations, even with --covariance.")
    @Nullable
    String bounds;

    @Option(
            names = "--min-eigenvalue",
            paramLabel = "X",
            description = "The least eigenvalue of the result. Known entries move for it only in a repair."
                    + " After a repair or with damping it is 1e-6 by default.")
    @Nullable
    Double floor;

    @Option(
            names = "--damping",
            paramLabel = "D",
            description = "Trust a prior, or the base of a stress, only as far as noise of this variance allows."
                    + " The default is 0.05.")
    @Nullable
    Double damping;

    /** Only {@link WithPrior} sets it. */
    @Nullable
    SideFile priorFile;

    public double damping() {
        return damping == null ? Views.DEFAULT_DAMPING : damping;
    }

    public boolean hasFloor() {
        return floor != null;
    }

    public SolverOptions options(Streams streams) {
        SolverOptions options = SolverOptions.defaults().withProgress(streams.progress()::iteration);
        options = tolerance == null ? options : options.withTolerance(tolerance);
        return maxIterations == null ? options : options.withIterationLimit(maxIterations);
    }

    /** Reads the bounds and any prior. */
    public Problem read(Streams streams, Known known, CellOptions cells, SolverOptions options) {
        BoundsFile limits = null;
        Views bounded = Views.none();
        if (bounds != null) {
            SideFile file = new SideFile("--bounds", bounds);
            limits = file.read(
                    streams, path -> BoundsFile.read(path, known.table()), in -> BoundsFile.read(in, known.table()));
            bounded = views(limits, file, known, streams);
        }
        List<String> notes = new ArrayList<>();
        Views views = (floor == null ? bounded : bounded.withMinEigenvalue(floor)).withDamping(damping());
        if (priorFile != null) {
            views = new Prior(priorFile, known, notes).addTo(views, damping(), streams, options);
        }
        Estimated history = history(streams, known, cells);
        if (history != null) {
            if (history.estimate().correlations().graph().pairCount() == 0) {
                throw new IllegalArgumentException(
                        String.join("\n", history.lines()) + "\nNo pair is estimated, so there is no prior.");
            }
            views = views.withHistory(history.estimate());
            notes.addAll(history.description());
        }
        notes.forEach(streams::tell);
        Stream.ofNullable(history)
                .flatMap(found -> found.corrections().stream())
                .forEach(streams::tell);
        return new Problem(
                known, limits, bounded, views, priorFile != null || history != null, history, notes, options);
    }

    @Nullable
    Estimated history(Streams streams, Known known, CellOptions cells) {
        return null;
    }

    private static Views views(BoundsFile bounds, SideFile file, Known known, Streams streams) {
        file.tell(streams, bounds.notes());
        if (known.covariance() != null) {
            file.tell(streams, "The bounds are taken as correlations, not covariances.");
        }
        CorrelationGraph pairs = bounds.pairs();
        double[] lower = bounds.lower();
        double[] upper = bounds.upper();
        for (String constant : known.constants()) {
            int variable = pairs.indexOf(constant);
            for (int other : pairs.neighbours(variable)) {
                int pair = pairs.pairIndex(variable, other);
                if (lower[pair] > 0 || upper[pair] < 0) {
                    throw file.refusal("The bounds of (" + constant + ","
                            + pairs.variables().get(other) + ") exclude 0, but " + Summary.constants(List.of(constant))
                            + ". Remove them.");
                }
                lower[pair] = Double.NEGATIVE_INFINITY;
                upper[pair] = Double.POSITIVE_INFINITY;
            }
        }
        return Views.none().withBounds(pairs, lower, upper);
    }

    /** The same for a subcommand that takes a prior. */
    public static final class WithPrior extends SolverSettings {
        @Option(
                names = "--prior",
                paramLabel = "FILE",
                description = "Complete as near as possible to this matrix, such as a historical one."
                        + " It is matched by name, and only its correlations count.")
        void prior(@Nullable String name) {
            priorFile = name == null ? null : new SideFile("--prior", name);
        }

        @Option(
                names = "--history",
                paramLabel = "SERIES",
                description = "Estimate the prior from this file of prices and rates. Repeat it for several.")
        List<String> histories = new ArrayList<>();

        @Mixin
        HistoryOptions series = new HistoryOptions();

        @Override
        @Nullable
        Estimated history(Streams streams, Known known, CellOptions cells) {
            List<SideFile> files = histories.stream()
                    .map(name -> new SideFile("--history", name))
                    .toList();
            return files.isEmpty() ? null : series.estimate(files, cells, known, streams);
        }

        @Override
        public SolverOptions options(Streams streams) {
            if (histories.isEmpty()) {
                series.requireUnused();
            } else if (priorFile != null) {
                throw new IllegalArgumentException("--history and --prior each give the prior. Leave out one of them.");
            }
            if (damping != null && priorFile == null && histories.isEmpty()) {
                throw new IllegalArgumentException(
                        "--damping applies to a prior. Add --prior FILE or --history SERIES, or leave it out.");
            }
            return super.options(streams);
        }
    }
}
