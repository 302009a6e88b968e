package org.corrfill.cli;

import org.corrfill.cli.KnownInput.Known;
import org.corrfill.cli.ViewSettings.Given;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.SolverOptions;
import org.corrfill.graph.CorrelationGraph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
final class CheckCommand implements Subcommand {
    @Mixin
    MergedInput input = new MergedInput();

    @Option(
            names = "--json",
            description = "Answer in JSON, with the keys variables, known, chordal and status"
                    + " (valid, singular or conflict), and then the completion's figures or the conflict.")
    boolean json;

    @Mixin
    ViewSettings views = new ViewSettings();

    @Mixin
    SolverSettings solver = new SolverSettings();

    @Override
    public int run(Streams streams) {
        SolverOptions options = solver.options(streams);
        SideFile.requireOnePipe("FILE", input.files(), views.files());
        Known known = input.read(streams);
        Given given = views.read(streams, known, options);
        streams.progress().stage("Checking");
        CorrelationGraph graph = known.table().graph();
        JsonObject answer = new JsonObject()
                .put("variables", graph.size())
                .put("known", graph.pairCount())
                .put("chordal", graph.isChordal());
        String verdict;
        int status = ExitStatus.DONE;
        try {
            Completion full = given.complete(known.correlation(), options);
            Verdict valid = new Verdict(full, known.constants());
            verdict = json ? valid.addTo(answer).toString() : given.bounds().summary(full) + valid.text(false, true);
        } catch (ConflictException e) {
            ConflictReport report = new ConflictReport(e, known, given.bounds());
            verdict = json
                    ? answer.put("status", "conflict")
                            .put("conflict", report.json())
                            .toString()
                    : report.text() + "\n" + report.certificate() + report.advice(known, "--repair nearest");
            status = ExitStatus.CONFLICT;
        }
        String pattern = graph.isChordal() ? " The pattern is chordal.\n" : " The pattern is not chordal.\n";
        streams.print(json ? verdict : Summary.counts(graph) + pattern + verdict);
        return status;
    }
}
