package org.corrfill.cli.command;

import org.corrfill.cli.input.FigureOptions;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.output.ExtremesOutput;
import org.corrfill.cli.solve.Job;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Extremes;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.InputTables;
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
final class ExtremesCommand extends SolvingCommand {
    @Mixin
    FigureOptions figure = new FigureOptions();

    @Mixin
    ExtremesOutput output = new ExtremesOutput();

    @Override
    void prepare(Streams streams) {
        output.prepare(streams, files());
    }

    @Override
    int solve(Job job, Streams streams) {
        InputTables known = job.known();
        output.requireFit(known);
        var search = figure.read(streams, known);
        streams.progress().stage("Finding the extremes");
        Completion full = job.complete();
        Extremes found = search.apply(full, job.options());
        output.write(streams, known, figure.noun(), found, () -> {
            HtmlReport page = HtmlReport.ofExtremes(full, found).withNotes(Summary.notes(known, job.notes()));
            return input.titled(
                    withRecipe(known.covariance().map(page::withCovariance).orElse(page), streams));
        });
        return ExitStatus.DONE;
    }

    @Override
    void refuse(ConflictException e, Job job, Streams streams) {
        ConflictOutput conflict = new ConflictOutput(e, job, true);
        streams.tell(conflict.text() + "\n" + conflict.advice("complete --repair nearest"));
    }
}
