package org.corrfill.cli.command;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import org.corrfill.cli.io.CommandException;
import org.corrfill.cli.io.Flags;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.output.TableOutput;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.Loadings;
import org.corrfill.formats.ConflictTrace;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.Job;
import org.jspecify.annotations.Nullable;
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
final class FactorsCommand extends SolvingCommand<Loadings> {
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

    private @Nullable InputTables known;

    @Override
    void prepare(Streams streams) {
        output.prepare(files());
    }

    @Override
    Job pose(Streams streams) {
        known = input.read(streams);
        int n = known.graph().size();
        if (rank < 1 || rank > n) {
            throw new IllegalArgumentException(
                    "--rank must be from 1 to the number of variables, " + n + ", but is " + rank + ".");
        }
        Optional<String> view = solver.view();
        if (view.isPresent() && known.graph().unknownCount() == 0) {
            throw new IllegalArgumentException(
                    view.get() + " decides unknown entries before the fit, but the input has none. Leave it out.");
        }
        if (!specific && !known.constants().isEmpty()) {
            throw new IllegalArgumentException(Summary.constants(known.constants())
                    + ", and a row of length 1 for a constant would distort the others."
                    + " Leave out the constants, or use --specific.");
        }
        output.format().requireRoom(n + 1L, rank + 1L);
        return Job.of(known);
    }

    @Override
    String stage() {
        return "Fitting factors";
    }

    @Override
    Loadings solve(Job job) {
        try {
            return job.loadings(rank, specific ? Loadings.Rows.SPECIFIC : Loadings.Rows.UNIT);
        } catch (ConvergenceException e) {
            throw CommandException.advising(
                    e, "See --tolerance and --max-iterations" + (e.isSingular() ? ", or " + REPAIR_FIRST : "."));
        } catch (InvalidTableException e) {
            throw e.code() != InvalidTableException.Code.OUT_OF_RANGE
                    ? e
                    : new IllegalArgumentException(Flags.message(e) + "\nFor that, " + REPAIR_FIRST, e);
        }
    }

    @Override
    void render(Loadings result, Streams streams) {
        output.write(streams, out -> output.format().write(result, out));
        streams.tell(summary(Objects.requireNonNull(known), result));
    }

    @Override
    void refuse(ConflictTrace trace, Streams streams) {
        streams.tell(new ConflictOutput(trace).text() + "\nChange one of them, or " + REPAIR_FIRST);
    }

    private String summary(InputTables known, Loadings loadings) {
        StringBuilder text = new StringBuilder(Summary.counts(known.graph()));
        text.append("\nWith " + Summary.count(rank, "factor") + ", the Frobenius distance is "
                + Summary.number(loadings.distance()) + ".");
        if (!loadings.worstPair().isEmpty()) {
            text.append("\nThe largest error at a known entry is " + Summary.number(loadings.largestError()) + ", at ("
                    + String.join(",", loadings.worstPair()) + ").");
        }
        if (specific) {
            DoubleSummaryStatistics left = Arrays.stream(loadings.specificVariances())
                    .map(variance -> Math.rint(variance * 1e6) / 1e6)
                    .summaryStatistics();
            text.append("\nSpecific variances run from " + Summary.number(left.getMin()) + " to "
                    + Summary.number(left.getMax()) + ".");
        }
        if (loadings.ambiguity() >= NOTABLE) {
            text.append("\nWarning: another fit is almost as near, and differs by up to "
                    + Summary.number(loadings.ambiguity())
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
