package org.corrfill.cli.command;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.corrfill.cli.io.Flags;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.output.TableOutput;
import org.corrfill.cli.solve.Job;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.Loadings;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.graph.CorrelationGraph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code corrfill factors}. */
@Command(
        name = "factors",
        description = {
            "Write the loadings of K factors whose product is nearest to the matrix.",
            "Unknown entries are completed first. A full matrix need not be valid. The loadings have a row for each"
                    + " variable and a column for each factor, and a summary goes to standard error.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  corrfill factors tenors.csv --rank 3",
            "  corrfill factors stocks.csv --rank 10 --specific -o loadings.csv"
        })
final class FactorsCommand extends SolvingCommand {
    /** A smaller jump of a correlation deserves no warning. */
    private static final double NOTABLE = 0.01;

    private static final String REPAIR_FIRST =
            "run corrfill complete with --repair nearest, and give its result to corrfill factors.";

    @Option(
            names = "--rank",
            paramLabel = "K",
            required = true,
            description = "The number of factors, from 1 to the number of variables.")
    int rank;

    @Option(
            names = "--specific",
            description = "Let each variable keep a variance of its own. Rows then have a length of at most 1,"
                    + " not exactly 1.")
    boolean specific;

    @Mixin
    TableOutput output = new TableOutput("loadings");

    @Override
    void prepare(Streams streams) {
        output.prepare(files());
    }

    @Override
    void accept(InputTables known, Streams streams) {
        int n = known.graph().size();
        if (rank < 1 || rank > n) {
            throw new IllegalArgumentException(
                    "--rank must be from 1 to the number of variables, " + n + ", but is " + rank + ".");
        }
        Optional<String> view = solver.view();
        if (view.isPresent() && Summary.unknowns(known.graph()) == 0) {
            throw new IllegalArgumentException(
                    view.get() + " decides unknown entries before the fit, but the input has none. Leave it out.");
        }
        if (!specific && !known.constants().isEmpty()) {
            throw new IllegalArgumentException(Summary.constants(known.constants())
                    + ", and a row of length 1 for a constant would distort the others."
                    + " Leave out the constants, or use --specific.");
        }
    }

    @Override
    int solve(Job job, Streams streams) {
        output.format().requireRoom(job.known().graph().size() + 1L, rank + 1L);
        try {
            Loadings loadings = fit(job, streams);
            output.write(streams, out -> output.format().write(loadings, out));
            streams.tell(summary(job.known(), loadings));
            return ExitStatus.DONE;
        } catch (ConvergenceException e) {
            streams.tell(e.getMessage() + "\nSee --tolerance and --max-iterations"
                    + (e.isSingular() ? ", or " + REPAIR_FIRST : "."));
            return ExitStatus.NOT_CONVERGED;
        }
    }

    @Override
    void refuse(ConflictException e, Job job, Streams streams) {
        streams.tell(new ConflictOutput(e, job, true).text() + "\nChange one of them, or " + REPAIR_FIRST);
    }

    private Loadings fit(Job job, Streams streams) {
        CorrelationGraph graph = job.known().graph();
        Loadings.Rows rows = specific ? Loadings.Rows.SPECIFIC : Loadings.Rows.UNIT;
        double[] values = job.known().unboundedCorrelations();
        if (Summary.unknowns(graph) == 0) {
            streams.progress().stage("Fitting factors");
            return Loadings.of(graph, values, rank, rows, job.options());
        }
        streams.progress().stage("Completing");
        Completion full;
        try {
            full = job.complete();
        } catch (InvalidTableException beyondOne) {
            throw new IllegalArgumentException(Flags.message(beyondOne) + "\nFor that, " + REPAIR_FIRST, beyondOne);
        }
        streams.progress().stage("Fitting factors");
        return Loadings.of(full, rank, rows, job.options());
    }

    private String summary(InputTables known, Loadings loadings) {
        StringBuilder text = new StringBuilder(Summary.counts(known.graph()));
        text.append("\nWith " + Summary.count(rank, "factor") + ", the Frobenius distance is "
                + Summary.number(loadings.distance(), 8) + ".");
        if (!loadings.worstPair().isEmpty()) {
            text.append("\nThe largest error at a known entry is " + Summary.number(loadings.largestError(), 6)
                    + ", at (" + String.join(",", loadings.worstPair()) + ").");
        }
        if (specific) {
            DoubleSummaryStatistics left = Arrays.stream(loadings.specificVariances())
                    .map(variance -> Math.rint(variance * 1e6) / 1e6)
                    .summaryStatistics();
            text.append("\nSpecific variances run from " + Summary.number(left.getMin(), 6) + " to "
                    + Summary.number(left.getMax(), 6) + ".");
        }
        if (loadings.ambiguity() >= NOTABLE) {
            text.append("\nWarning: another fit is almost as near, and differs by up to "
                    + Summary.number(loadings.ambiguity(), 2)
                    + " in a correlation. A small change of the input can make the loadings jump to it.");
        }
        if (known.beyondOne() > 0) {
            text.append("\nWarning: the input has " + Summary.count(known.beyondOne(), "correlation")
                    + " outside [-1, 1], fitted as given.");
        }
        if (known.covariance().isPresent()) {
            text.append("\nLoadings and errors are those of the correlations."
                    + " For covariances, multiply each row by its standard deviation.");
        }
        return text.toString();
    }
}
