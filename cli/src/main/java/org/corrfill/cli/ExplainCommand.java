package org.corrfill.cli;

import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.SolverOptions;
import org.corrfill.graph.PartialCorrelation;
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
        footer = {"", "Example:", "  corrfill explain known.csv EUR GBP"})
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
                    + " pattern, links.")
    boolean json;

    @Mixin
    SolverSettings solver = new SolverSettings();

    @Override
    public int run(Streams streams) {
        SolverOptions options = solver.options(streams);
        if (a.equals(b)) {
            throw new IllegalArgumentException("(" + a + "," + b + ") is always 1. Name two different variables.");
        }
        Known known = input.read(streams);
        streams.progress().stage("Explaining");
        try {
            PartialCorrelation entries = known.table()
                    .ore()
                    .map(ore -> OreSpellings.respelled(known.correlation(), ore, a, b))
                    .orElseGet(known::correlation);
            Explanation explanation = new Explanation(entries, a, b, known.constants(), options);
            String units = input.covariance ? "These figures are correlations, not covariances.\n" : "";
            streams.print(json ? explanation.json().toString() : explanation.text() + units);
            return ExitStatus.DONE;
        } catch (ConflictException e) {
            streams.tell(new ConflictReport(e, known).text() + "\nSo no value of (" + a + "," + b
                    + ") is valid. Change one of them, or use complete --repair nearest.");
            return ExitStatus.CONFLICT;
        }
    }
}
