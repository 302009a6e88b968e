package org.corrfill.cli.command;

import java.util.List;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.output.ExplainOutput;
import org.corrfill.formats.ConflictTrace;
import org.corrfill.formats.Job;
import org.corrfill.formats.PairExplanation;
import picocli.CommandLine.Command;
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
            "  corrfill explain usd.csv gbp.csv IR:USD IR:GBP",
            "  corrfill explain known.csv -- -1y EUR"
        })
final class ExplainCommand extends SolvingCommand<PairExplanation> {
    @Parameters(index = "1", paramLabel = "A", description = "One variable's name.")
    String a = "";

    @Parameters(index = "2", paramLabel = "B", description = "The other's.")
    String b = "";

    @Option(
            names = "--json",
            description = "Answer in JSON, with the keys value, known, lower, upper, inRange and, on a chordal"
                    + " pattern, links. With a prior or bounds, or on a floor, source takes the place of links."
                    + " The key prior has the prior's own value.")
    boolean json;

    @Override
    void prepare(Streams streams) {
        b = input.takeLast();
        a = input.takeLast();
        if (a.equals(b)) {
            throw new IllegalArgumentException("(" + a + "," + b + ") is always 1. Name two different variables.");
        }
    }

    @Override
    Job pose(Streams streams) {
        Job job = super.pose(streams);
        job.input().spellingNote(List.of(a, b)).ifPresent(streams::tell);
        return job;
    }

    @Override
    String stage() {
        return "Explaining";
    }

    @Override
    PairExplanation solve(Job job) {
        return job.explain(a, b);
    }

    @Override
    void render(PairExplanation result, Streams streams) {
        ExplainOutput answer = new ExplainOutput(a, b, result);
        streams.print(
                json
                        ? answer.json()
                        : answer.text() + Summary.units(result.job().input()));
    }

    @Override
    void refuse(ConflictTrace trace, Streams streams) {
        ConflictOutput conflict = new ConflictOutput(trace);
        streams.tell(conflict.text() + "\nSo no value of (" + a + "," + b + ") is valid. "
                + conflict.advice("complete --repair nearest"));
    }
}
