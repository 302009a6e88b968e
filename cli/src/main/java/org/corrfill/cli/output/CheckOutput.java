package org.corrfill.cli.output;

import java.util.List;
import org.corrfill.cli.input.HistorySummary;
import org.corrfill.cli.io.Json;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.solve.Job;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** The answer of {@code check}, as text or as JSON. */
public final class CheckOutput {
    record ValidJson(
            int variables,
            int known,
            boolean chordal,
            HistorySummary.@Nullable HistoryJson history,
            String status,
            double logDeterminant,
            String method,
            int iterations,
            double residual,
            double smallestEigenvalue,
            boolean nearlySingular,
            @Nullable Boolean mended,
            @Nullable List<Move> mends,
            @Nullable List<Move> departures) {}

    record InvalidJson(
            int variables,
            int known,
            boolean chordal,
            HistorySummary.@Nullable HistoryJson history,
            String status,
            ConflictOutput.ConflictJson conflict) {}

    private CheckOutput() {}

    public static String of(Completion full, Job job, boolean json) {
        CorrelationGraph graph = job.known().graph();
        Verdict verdict = new Verdict(full, job.known());
        Departures departures = Departures.of(full, job, Summary.LISTED);
        if (!json) {
            return pattern(graph) + job.boundsSummary(full) + departures.text() + verdict.text(false, true);
        }
        boolean singular = verdict.isSingular();
        boolean mended = departures.mended() && departures.largest() != null;
        return Json.of(new ValidJson(
                graph.size(),
                graph.pairCount(),
                graph.isChordal(),
                history(job),
                singular ? "singular" : "valid",
                singular ? Double.NEGATIVE_INFINITY : full.logDeterminant(),
                Summary.word(full.method()),
                full.iterations(),
                full.residual(),
                singular ? 0 : verdict.eigenvalue(),
                verdict.isNearlySingular(),
                mended ? Boolean.TRUE : null,
                mended ? departures.mends() : null,
                departures.largest()));
    }

    public static String of(ConflictException e, Job job, boolean json) {
        CorrelationGraph graph = job.known().graph();
        ConflictOutput conflict = new ConflictOutput(e, job, true);
        return json
                ? Json.of(new InvalidJson(
                        graph.size(), graph.pairCount(), graph.isChordal(), history(job), "conflict", conflict.json()))
                : pattern(graph) + conflict.text() + "\n" + conflict.certificate()
                        + conflict.advice("--repair nearest");
    }

    private static HistorySummary.@Nullable HistoryJson history(Job job) {
        return job.history() == null ? null : job.history().json(null);
    }

    private static String pattern(CorrelationGraph graph) {
        return Summary.counts(graph) + " The pattern is " + (graph.isChordal() ? "" : "not ") + "chordal.\n";
    }
}
