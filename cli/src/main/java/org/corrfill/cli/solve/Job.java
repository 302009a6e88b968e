package org.corrfill.cli.solve;

import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.cli.input.HistorySummary;
import org.corrfill.cli.input.PriorSource;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.Views;
import org.corrfill.formats.BoundsFile;
import org.corrfill.formats.InputTables;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * All that a solver is given.
 *
 * @param bounds as their file has them
 * @param bounded the same as views
 * @param views those with any prior, damping and floor
 * @param notes on how the prior was matched
 */
public record Job(
        InputTables known,
        @Nullable BoundsFile bounds,
        Views bounded,
        Views views,
        @Nullable PriorSource prior,
        @Nullable HistorySummary history,
        List<String> notes,
        SolverOptions options) {
    public boolean hasViews() {
        return prior != null || history != null || bounds != null;
    }

    /** The same views on other entries. */
    public Job with(InputTables other) {
        return new Job(other, bounds, bounded, views, prior, history, notes, options);
    }

    public Completion complete() {
        return Completion.of(known.correlation(), views, options);
    }

    /** Whether a repair can meet the bounds. It may move any entry but the zeros that an ORE file needs. */
    public boolean allowsRepair() {
        if (bounds == null) {
            return true;
        }
        PartialCorrelation zeros = known.requiredZeros();
        try {
            Completion.of(zeros, bounded);
            return true;
        } catch (ConflictException e) {
            return false;
        }
    }

    /** A line for the summary, or nothing if there are no bounds. */
    public String boundsSummary(Completion full) {
        if (bounds == null) {
            return "";
        }
        CorrelationGraph pairs = bounds.pairs();
        long held = IntStream.range(0, pairs.pairCount())
                .filter(p -> full.origin(pairs.first(p), pairs.second(p)) == Completion.Origin.BOUND)
                .count();
        return Summary.count(pairs.pairCount(), "pair") + " with bounds, " + held + " held at one.\n";
    }
}
