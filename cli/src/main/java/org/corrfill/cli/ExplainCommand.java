package org.corrfill.cli;

import java.util.List;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.cli.ViewSettings.Given;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code corrfill explain}. */
@Command(
        name = "explain",
        description = {
            "Show one correlation, its valid range and where it comes from.",
            "The range takes all the other known entries as given.",
            ""
        },
        footer = {
            "",
            "Put -- before names that start with a dash, and after all options.",
            "",
            "Examples:",
            "  corrfill explain known.csv EUR GBP",
            "  corrfill explain known.csv -- -1y EUR"
        })
final class ExplainCommand implements Subcommand {
    @Mixin
    KnownInput input = new KnownInput();

    @Parameters(index = "1", paramLabel = "A", description = "One variable's name.")
    String a = "";

    @Parameters(index = "2", paramLabel = "B", description = "The other's.")
    String b = "";

    @Option(
            names = "--json",
            description = "Answer in JSON, with the keys value, known, lower, upper, inRange and, on a chordal"
                    + " pattern, links. With a prior or bounds, source takes the place of links.")
    boolean json;

    @Mixin
    ViewSettings views = new ViewSettings();

    @Mixin
    SolverSettings solver = new SolverSettings();

    @Override
    public int run(Streams streams) {
        SolverOptions options = solver.options(streams);
        if (a.equals(b)) {
            throw new IllegalArgumentException("(" + a + "," + b + ") is always 1. Name two different variables.");
        }
        SideFile.requireOnePipe("FILE", List.of(input.file.file), views.files());
        Known known = input.read(streams);
        Spellings.notes(List.of(a, b), known.table()).forEach(streams::tell);
        Given given = views.read(streams, known, options);
        streams.progress().stage("Explaining");
        try {
            Explanation explanation = new Explanation(known, a, b, given, options);
            String units = input.covariance ? "These figures are correlations, not covariances.\n" : "";
            streams.print(json ? explanation.json().toString() : explanation.text() + units);
            return ExitStatus.DONE;
        } catch (ConflictException e) {
            ConflictReport conflict = new ConflictReport(e, known, given.bounds());
            streams.tell(conflict.text() + "\nSo no value of (" + a + "," + b + ") is valid. "
                    + conflict.advice(known, "complete --repair nearest"));
            return ExitStatus.CONFLICT;
        }
    }
}
