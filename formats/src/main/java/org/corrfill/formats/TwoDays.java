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
 *
 * @param before the earlier day
 * @param after the later one
 */
public record TwoDays(InputTables before, InputTables after) {
    /**
     * Checks the names.
     *
     * @param before the earlier day
     * @param after the later one
     * @throws InvalidTableException if a name of the earlier day may or may not be one of the later
     */
    public TwoDays {
        before.table().beside(after.table());
    }

    /** {@return the later day with the variables that it has lost} Views are matched to this. */
    public InputTables both() {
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

    /**
     * {@return the earlier day's completion, as the later day names and quotes its variables}
     *
     * @param views over the variables of {@link #both}
     * @param options how to iterate
     */
    public Completion completeBefore(Views views, SolverOptions options) {
        List<String> shared = after.graph().variables().stream()
                .filter(name ->
                        Matching.shared(name, after.table(), before.table()).isPresent())
                .toList();
        return complete(Matching.respelled(before.correlation(), before.table(), shared), views, options);
    }

    /**
     * {@return the later day's completion}
     *
     * @param views over the variables of {@link #both}
     * @param options how to iterate
     */
    public Completion completeAfter(Views views, SolverOptions options) {
        return complete(after.correlation(), views, options);
    }

    private static Completion complete(PartialCorrelation entries, Views views, SolverOptions options) {
        return Completion.of(entries, views.among(entries.variables()), options);
    }
}
