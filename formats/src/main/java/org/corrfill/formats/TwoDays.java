package org.corrfill.formats;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.Views;
import org.corrfill.graph.PartialCorrelation;

/**
 * Two days' entries, for a {@link org.corrfill.completion.Diff}. The later day's spellings and directions count for
 * both. Immutable and thread-safe.
 */
record TwoDays(InputTables before, InputTables after) {
    /**
     * Checks the names. Throws {@link InvalidTableException} if a name of the earlier day may or may not be one of the
     * later.
     */
    TwoDays {
        before.table().beside(after.table());
    }

    /** The later day with the variables that it has lost. Views are matched to this. */
    InputTables both() {
        List<String> lost = before.graph().variables().stream()
                .filter(name ->
                        Matching.shared(name, before.table(), after.table()).isEmpty())
                .toList();
        if (lost.isEmpty()) {
            return after;
        }
        double[][] identity = new double[lost.size()][lost.size()];
        IntStream.range(0, lost.size()).forEach(v -> identity[v][v] = 1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        MatrixFormat.CSV.write(lost, identity, bytes);
        CorrelationTable names = CorrelationTable.read(new ByteArrayInputStream(bytes.toByteArray()));
        CorrelationTable all = CorrelationTable.merge(List.of("NEW", "OLD"), List.of(after.table(), names));
        return new InputTables(all, after.covariance().isEmpty() ? null : all.unboundedCovariance(), after.sources());
    }

    /** The earlier day's completion, as the later day names and quotes its variables. */
    Completion completeBefore(Views views, SolverOptions options) {
        List<String> shared = after.graph().variables().stream()
                .filter(name ->
                        Matching.shared(name, after.table(), before.table()).isPresent())
                .toList();
        return complete(Matching.respelled(before.correlation(), before.table(), shared), views, options);
    }

    /** The later day's completion. */
    Completion completeAfter(Views views, SolverOptions options) {
        return complete(after.correlation(), views, options);
    }

    private static Completion complete(PartialCorrelation entries, Views views, SolverOptions options) {
        return Completion.of(entries, views.among(entries.variables()), options);
    }
}
