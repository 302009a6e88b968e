package org.corrfill.cli.command;

import java.util.List;
import org.corrfill.cli.input.Known;
import org.corrfill.cli.input.Spellings;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.output.ConflictReport;
import org.corrfill.cli.output.Explanation;
import org.corrfill.cli.solve.Problem;
import org.corrfill.completion.ConflictException;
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
    void accept(Known known, Streams streams) {
        List.of(a, b).forEach(name -> Spellings.requireCase(name, known.table()));
        Spellings.notes(List.of(a, b), known.table()).forEach(streams::tell);
    }

    @Override
    int solve(Problem problem, Streams streams) {
        streams.progress().stage("Explaining");
        Explanation explanation = new Explanation(problem, a, b);
        String units = problem.known().covariance() == null ? "" : "These figures are correlations, not covariances.\n";
        streams.print(json ? explanation.json().toString() : explanation.text() + units);
        return ExitStatus.DONE;
    }

    @Override
    void refuse(ConflictException e, Problem problem, Streams streams) {
        ConflictReport conflict = new ConflictReport(e, problem, true);
        streams.tell(conflict.text() + "\nSo no value of (" + a + "," + b + ") is valid. "
                + conflict.advice("complete --repair nearest"));
    }
}
