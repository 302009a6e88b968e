package org.corrfill.cli.command;

import org.corrfill.cli.input.Figure;
import org.corrfill.cli.input.Known;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.output.ConflictReport;
import org.corrfill.cli.output.ExtremesOutput;
import org.corrfill.cli.solve.Problem;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Extremes;
import org.corrfill.formats.HtmlReport;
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
    Figure figure = new Figure();

    @Mixin
    ExtremesOutput output = new ExtremesOutput();

    @Override
    void prepare(Streams streams) {
        output.prepare(streams, files());
    }

    @Override
    int solve(Problem problem, Streams streams) {
        Known known = problem.known();
        output.requireFit(known);
        var search = figure.read(streams, known);
        streams.progress().stage("Finding the extremes");
        Completion full = problem.complete();
        Extremes found = search.apply(full, problem.options());
        output.write(streams, known, figure.noun(), found, () -> {
            HtmlReport page = HtmlReport.ofExtremes(full, found).withNotes(known.notes(problem.notes()));
            var units = known.covariance();
            return input.titled(withRecipe(units == null ? page : page.withCovariance(units), streams));
        });
        return ExitStatus.DONE;
    }

    @Override
    void refuse(ConflictException e, Problem problem, Streams streams) {
        ConflictReport conflict = new ConflictReport(e, problem, true);
        streams.tell(conflict.text() + "\n" + conflict.advice("complete --repair nearest"));
    }
}
