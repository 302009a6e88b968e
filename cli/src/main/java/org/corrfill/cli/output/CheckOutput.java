package org.corrfill.cli.output;

import java.util.List;
import org.corrfill.cli.input.HistorySummary;
import org.corrfill.cli.io.Json;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.ConflictTrace;
import org.corrfill.formats.Job;
import org.corrfill.formats.MatrixResult;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** The answer of {@code check} as text, and the JSON of any subcommand that gives a matrix. */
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
            @Nullable List<Move> departures,
            @Nullable List<Move> changes,
            @Nullable List<Move> moves,
            @Nullable List<String> withoutHistory) {}

    record InvalidJson(
            int variables,
            int known,
            boolean chordal,
            HistorySummary.@Nullable HistoryJson history,
            String status,
            ConflictOutput.ConflictJson conflict) {}

    private CheckOutput() {}

    public static String text(MatrixResult result) {
        return pattern(result.job().input().graph()) + new MatrixSummary(result).soundness();
    }

    public static String json(MatrixResult result) {
        CorrelationGraph graph = result.job().input().graph();
        Completion full = result.completion();
        boolean singular = result.isSingular();
        List<Move> mends = result.largestMends(Summary.LISTED).orElse(null);
        return Json.of(new ValidJson(
                graph.size(),
                graph.pairCount(),
                graph.isChordal(),
                history(result.job()),
                singular ? "singular" : "valid",
                singular ? Double.NEGATIVE_INFINITY : full.logDeterminant(),
                Summary.word(full.method()),
                full.iterations(),
                full.residual(),
                singular ? 0 : full.smallestEigenvalue(),
                result.isNearlySingular(),
                mends == null ? null : true,
                mends,
                result.largestDepartures(Summary.LISTED).orElse(null),
                result.changes().orElse(null),
                result.repair().map(RepairResult::moves).orElse(null),
                result.job().history().isEmpty() ? null : result.withoutHistory()));
    }

    public static String text(ConflictTrace trace) {
        ConflictOutput conflict = new ConflictOutput(trace);
        return pattern(trace.job().input().graph()) + conflict.text() + "\n" + conflict.certificate()
                + conflict.advice("--repair nearest");
    }

    public static String json(ConflictTrace trace) {
        CorrelationGraph graph = trace.job().input().graph();
        return Json.of(new InvalidJson(
                graph.size(),
                graph.pairCount(),
                graph.isChordal(),
                history(trace.job()),
                "conflict",
                new ConflictOutput(trace).json()));
    }

    private static HistorySummary.@Nullable HistoryJson history(Job job) {
        return job.history().map(found -> new HistorySummary(found).json(null)).orElse(null);
    }

    private static String pattern(CorrelationGraph graph) {
        return Summary.counts(graph) + " The pattern is " + (graph.isChordal() ? "" : "not ") + "chordal.\n";
    }
}
