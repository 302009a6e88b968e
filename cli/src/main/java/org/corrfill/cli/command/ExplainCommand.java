package org.corrfill.cli.command;

import java.util.List;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictOutput;
import org.corrfill.cli.output.ExplainOutput;
import org.corrfill.cli.solve.Job;
import org.corrfill.completion.ConflictException;
import org.corrfill.formats.InputTables;
import org.corrfill.formats.Matching;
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
final class ExplainCommand extends SolvingCommand {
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
    void accept(InputTables known, Streams streams) {
        Matching.to(known, streams::tell).checkSpelling(List.of(a, b));
    }

    @Override
    int solve(Job job, Streams streams) {
        streams.progress().stage("Explaining");
        PairExplanation found = PairExplanation.of(job.known(), a, b, job.views(), job.options());
        ExplainOutput answer = new ExplainOutput(a, b, found, job);
        streams.print(json ? answer.json() : answer.text() + Summary.units(job.known()));
        return ExitStatus.DONE;
    }

    @Override
    void refuse(ConflictException e, Job job, Streams streams) {
        ConflictOutput conflict = new ConflictOutput(e, job, true);
        streams.tell(conflict.text() + "\nSo no value of (" + a + "," + b + ") is valid. "
                + conflict.advice("complete --repair nearest"));
    }
}
