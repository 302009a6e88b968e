package org.corrfill.cli;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.cli.ViewSettings.Given;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.Loadings;
import org.corrfill.completion.SolverOptions;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.MatrixFormat;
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
final class FactorsCommand implements Subcommand {
    private static final String REPAIR_FIRST =
            "run corrfill complete with --repair nearest, and give its result to corrfill factors.";

    @Mixin
    KnownInput input = new KnownInput();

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

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "Write to this file, not to standard output. On any failure it stays as it was."
                    + " Its extension picks the format: .csv, .tsv or .xlsx.")
    String output = "-";

    @Mixin
    ViewSettings views = new ViewSettings();

    @Mixin
    SolverSettings solver = new SolverSettings();

    @Override
    public int run(Streams streams) {
        SolverOptions options = solver.options(streams);
        OutputFile file = OutputFile.of(output);
        MatrixFormat format = OutputSettings.tableFormat(output)
                .orElseThrow(() -> new IllegalArgumentException(
                        "Cannot write " + output + ": no format for loadings has the extension "
                                + OutputSettings.extension(output) + ". Use .csv, .tsv or .xlsx."));
        if (file.isInput(input.file.file)) {
            throw new IllegalArgumentException(
                    "The loadings would replace the input " + output + ". Name another file with -o.");
        }
        SideFile.requireOnePipe("FILE", List.of(input.file.file), views.files());
        views.files().stream().filter(side -> file.isInput(side.name())).forEach(side -> {
            throw new IllegalArgumentException("The loadings would replace " + side + ". Name another file with -o.");
        });
        Known known = input.read(streams);
        requireSense(known);
        Given given = views.read(streams, known, options);
        format.requireRoom(known.table().graph().size() + 1L, rank + 1L);

        Loadings loadings;
        try {
            loadings = fit(known, given, options, streams);
        } catch (ConflictException e) {
            streams.tell(
                    new ConflictReport(e, known, given.bounds()).text() + "\nChange one of them, or " + REPAIR_FIRST);
            return ExitStatus.CONFLICT;
        } catch (ConvergenceException e) {
            streams.tell(e.getMessage() + "\nSee --tolerance and --max-iterations"
                    + (e.isSingular() ? ", or " + REPAIR_FIRST : "."));
            return ExitStatus.NOT_CONVERGED;
        }
        try (Outputs outputs = new Outputs(streams)) {
            outputs.add(file, out -> format.write(loadings, out));
            outputs.commit();
        }
        streams.tell(summary(known, loadings));
        return ExitStatus.DONE;
    }

    private void requireSense(Known known) {
        int n = known.table().graph().size();
        if (rank < 1 || rank > n) {
            throw new IllegalArgumentException(
                    "--rank must be from 1 to the number of variables, " + n + ", but is " + rank + ".");
        }
        if (!views.files().isEmpty() && Summary.unknowns(known.table().graph()) == 0) {
            throw new IllegalArgumentException(views.files().get(0).argument()
                    + " decides unknown entries before the fit, but the input has none. Leave it out.");
        }
        if (!specific && !known.constants().isEmpty()) {
            throw new IllegalArgumentException(Summary.constants(known.constants())
                    + ", and a row of length 1 for a constant would distort the others."
                    + " Leave out the constants, or use --specific.");
        }
    }

    private Loadings fit(Known known, Given given, SolverOptions options, Streams streams) {
        CorrelationGraph graph = known.table().graph();
        Loadings.Rows rows = specific ? Loadings.Rows.SPECIFIC : Loadings.Rows.UNIT;
        double[] values = known.unbounded();
        if (Summary.unknowns(graph) == 0) {
            streams.progress().stage("Fitting factors");
            return Loadings.of(graph, values, rank, rows, options);
        }
        streams.progress().stage("Completing");
        Completion full;
        try {
            full = given.complete(known.correlation(), options);
        } catch (InvalidTableException beyondOne) {
            throw new IllegalArgumentException(beyondOne.getMessage() + "\nFor that, " + REPAIR_FIRST, beyondOne);
        }
        streams.progress().stage("Fitting factors");
        return Loadings.of(full, rank, rows, options);
    }

    private String summary(Known known, Loadings loadings) {
        StringBuilder text = new StringBuilder(Summary.counts(known.table().graph()));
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
        long beyondOne = Arrays.stream(known.unbounded())
                .filter(value -> Math.abs(value) > 1)
                .count();
        if (beyondOne > 0) {
            text.append("\nWarning: the input has " + Summary.count((int) beyondOne, "correlation")
                    + " outside [-1, 1], fitted as given.");
        }
        if (known.covariance() != null) {
            text.append("\nLoadings and errors are those of the correlations."
                    + " For covariances, multiply each row by its standard deviation.");
        }
        return text.toString();
    }
}
