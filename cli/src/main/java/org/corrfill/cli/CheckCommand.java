package org.corrfill.cli;

import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.NotChordalException;
import org.corrfill.graph.PartialCorrelation;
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
        footer = {"", "Example:", "  corrfill check known.csv --json"})
final class CheckCommand implements Subcommand {
    @Mixin
    KnownInput input = new KnownInput();

    @Option(
            names = "--json",
            description = "Answer in JSON, with the keys variables, known, chordal and status"
                    + " (valid, singular or conflict), and then logDeterminant or conflict.")
    boolean json;

    @Override
    public int run(Streams streams) {
        PartialCorrelation known = input.read(streams).correlation();
        CorrelationGraph graph = known.graph();
        JsonObject answer = new JsonObject()
                .put("variables", graph.size())
                .put("known", graph.pairCount())
                .put("chordal", graph.isChordal());
        String verdict;
        int status = ExitStatus.DONE;
        try {
            Completion full = Completion.of(known);
            answer.put("status", full.isSingular() ? "singular" : "valid").put("logDeterminant", full.logDeterminant());
            verdict = Summary.result(full);
        } catch (ConflictException e) {
            answer.put("status", "conflict").put("conflict", describe(e));
            verdict = ExitStatus.message(e);
            status = ExitStatus.CONFLICT;
        } catch (NotChordalException e) {
            if (json) {
                streams.print(answer.put("cycle", e.cycle()).toString());
            }
            throw e;
        }
        streams.print(json ? answer.toString() : Summary.counts(graph) + " The pattern is chordal.\n" + verdict);
        return status;
    }

    private static JsonObject describe(ConflictException conflict) {
        CorrelationGraph graph = conflict.entries().graph();
        double[] values = conflict.entries().values();
        List<JsonObject> entries = IntStream.range(0, values.length)
                .mapToObj(p -> new JsonObject()
                        .put("a", graph.variables().get(graph.first(p)))
                        .put("b", graph.variables().get(graph.second(p)))
                        .put("correlation", values[p]))
                .toList();
        return new JsonObject()
                .put("variables", conflict.variables())
                .put("entries", entries)
                .put("smallestEigenvalue", conflict.smallestEigenvalue());
    }
}
