package org.corrfill.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.corrfill.cli.input.CellOptions;
import org.corrfill.cli.input.HistoryOptions;
import org.corrfill.cli.input.HistorySummary;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Json;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.TableOutput;
import org.corrfill.completion.Estimate;
import org.corrfill.completion.Feasibility;
import org.corrfill.formats.HistoryResult;
import org.corrfill.formats.MatrixFormat;
import org.corrfill.graph.PartialCorrelation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code corrfill estimate}. */
@Command(
        name = "estimate",
        description = {
            "Estimate correlations from a history of prices and rates.",
            "Closing hours, splits, bad ticks, stale values and calendars are corrected for."
                    + " A summary goes to standard error.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  corrfill estimate prices.csv --from 2025-01-01 -o estimate.csv",
            "  corrfill estimate stocks.csv yields.csv --covariance -o covariances.csv"
        })
final class EstimateCommand implements Subcommand {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(
            arity = "1..*",
            paramLabel = "SERIES",
            description = "A CSV or xlsx file, or - for standard input, with a column for each series or a list of"
                    + " date, name and value. Several files are joined by date.")
    List<String> names = new ArrayList<>();

    @Mixin
    HistoryOptions history = new HistoryOptions();

    @Mixin
    CellOptions cells = new CellOptions();

    @Mixin
    TableOutput output = new TableOutput("estimate");

    @Option(
            names = "--layout",
            paramLabel = "square|pairs",
            description = "A labelled square (the default), or a list with counts.")
    EstimateLayout layout = EstimateLayout.SQUARE;

    @Option(
            names = "--mend",
            description =
                    "If the estimate is not valid, repair it. Up to 500 series, this spares pegs and long overlaps.")
    boolean mend;

    @Option(names = "--covariance", description = "Give covariances for one row's span, with the variances.")
    boolean covariance;

    @Option(
            names = "--json",
            description =
                    "Print the summary in JSON, with every correction. The estimate is then written only with -o.")
    boolean json;

    @Override
    public int run(Streams streams) {
        List<SideFile> series = names.stream()
                .map(name -> new SideFile("SERIES", "history", name))
                .toList();
        List<SideFile> files =
                Stream.concat(series.stream(), SideFile.ofOptions(spec)).toList();
        output.prepare(files);
        SideFile.requireOnePipe(files);
        HistoryResult.Checked result =
                history.estimate(series, cells, null, streams).checked(mend);
        render(result, streams);
        return ExitStatus.DONE;
    }

    private void render(HistoryResult.Checked result, Streams streams) {
        HistorySummary estimated = new HistorySummary(result.history());
        Estimate estimate = result.history().estimate();
        PartialCorrelation entries = result.correlations();
        boolean moved = !result.mends().isEmpty();
        if (!json || output.isFile()) {
            MatrixFormat format = output.format();
            double[] variances = estimate.variances();
            output.write(streams, out -> {
                if (layout == EstimateLayout.PAIRS) {
                    format.writePairs(entries, covariance ? variances : null, estimate::overlap, out);
                } else if (covariance) {
                    format.write(entries, variances, out);
                } else {
                    format.write(entries, out);
                }
            });
        }
        if (json) {
            streams.print(Json.of(estimated.json(moved ? "mended" : Summary.word(result.validity()))));
        } else {
            String verdict = moved
                    ? "The estimate was not valid, and is mended. These pairs moved most:"
                    : text(result.validity());
            streams.tell(String.join("\n", estimated.lines()) + "\n" + verdict + Summary.moves(result.mends()));
        }
    }

    private static String text(Feasibility validity) {
        return switch (validity) {
            case VALID -> "The estimate is valid.";
            case SINGULAR -> "The estimate is valid, but singular: some series determine another.";
            case CONFLICT ->
                "The estimate is not valid, as may happen when pairs have different dates."
                        + " Add --mend to repair it. --history does so by itself.";
            case UNDECIDED -> "Whether the estimate is valid was not settled. Run corrfill check on it.";
        };
    }

    enum EstimateLayout {
        SQUARE,
        PAIRS
    }
}
