package org.corrfill.cli.command;

import org.corrfill.cli.input.FigureOptions;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.output.ExtremesOutput;
import org.corrfill.formats.ConflictTrace;
import org.corrfill.formats.ExtremesResult;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.Job;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code corrfill extremes}. */
@Command(
        name = "extremes",
        description = {
            "Show how much of a volatility or a price rests on the completion.",
            "It gives the least and the greatest value over all valid matrices with the known entries.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  corrfill extremes known.csv --exposures exposures.csv --highest worst.csv",
            "  corrfill extremes known.csv --sensitivities cega.csv --within 0.1"
        })
final class ExtremesCommand extends SolvingCommand<ExtremesResult> {
    @Mixin
    FigureOptions figure = new FigureOptions();

    @Mixin
    ExtremesOutput output = new ExtremesOutput();

    @Override
    void prepare(Streams streams) {
        output.prepare(streams, files());
    }

    @Override
    Job pose(Streams streams) {
        Job job = super.pose(streams);
        output.requireFit(job.input());
        figure.read(streams, job.input());
        return job;
    }

    @Override
    String stage() {
        return "Finding the extremes";
    }

    @Override
    ExtremesResult solve(Job job) {
        return figure.extremes(job);
    }

    @Override
    void render(ExtremesResult result, Streams streams) {
        output.write(
                streams,
                figure.noun(),
                result,
                () -> input.titled(
                        described(HtmlReport.of(result), result.centre().job(), streams)));
    }

    @Override
    void refuse(ConflictTrace trace, Streams streams) {
        ConflictOutput conflict = new ConflictOutput(trace);
        streams.tell(conflict.text() + "\n" + conflict.advice("complete --repair nearest"));
    }
}
