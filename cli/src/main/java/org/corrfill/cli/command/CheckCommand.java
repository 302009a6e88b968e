package org.corrfill.cli.command;

import org.corrfill.cli.io.JsonObject;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.output.ConflictReport;
import org.corrfill.cli.output.Departures;
import org.corrfill.cli.output.Verdict;
import org.corrfill.cli.solve.Problem;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.graph.CorrelationGraph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code corrfill check}. */
@Command(
        name = "check",
        description = {
            "Say whether the known entries admit a valid matrix.",
            "If they do not, name the entries in conflict and exit with 1.",
            ""
        },
        footer = {"", "Examples:", "  corrfill check known.csv --json", "  corrfill check usd.csv gbp.csv"})
final class CheckCommand extends SolvingCommand {
    @Option(
            names = "--json",
            description = "Answer in JSON, with the keys variables, known, chordal and status"
                    + " (valid, singular or conflict), and then the completion's figures or the conflict.")
    boolean json;

    @Override
    int solve(Problem problem, Streams streams) {
        streams.progress().stage("Checking");
        Completion full = problem.complete();
        Verdict valid = new Verdict(full, problem.known());
        Departures departures = Departures.of(full, problem, Summary.LISTED);
        String text = problem.boundsSummary(full) + departures.text() + valid.text(false, true);
        streams.print(json ? departures.addTo(valid.addTo(json(problem))).toString() : text(problem) + text);
        return ExitStatus.DONE;
    }

    @Override
    void refuse(ConflictException e, Problem problem, Streams streams) {
        ConflictReport conflict = new ConflictReport(e, problem, true);
        if (json) {
            streams.print(conflict.addTo(json(problem)).toString());
        } else {
            streams.print(text(problem) + conflict.text() + "\n" + conflict.certificate()
                    + conflict.advice("--repair nearest"));
        }
    }

    private static JsonObject json(Problem problem) {
        CorrelationGraph graph = problem.known().graph();
        JsonObject json = new JsonObject()
                .put("variables", graph.size())
                .put("known", graph.pairCount())
                .put("chordal", graph.isChordal());
        return problem.history() == null
                ? json
                : json.put("history", problem.history().json());
    }

    private static String text(Problem problem) {
        CorrelationGraph graph = problem.known().graph();
        return Summary.counts(graph) + " The pattern is " + (graph.isChordal() ? "" : "not ") + "chordal.\n";
    }
}
