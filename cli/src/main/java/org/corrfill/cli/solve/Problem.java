package org.corrfill.cli.solve;

import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.cli.input.Estimated;
import org.corrfill.cli.input.Known;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.Views;
import org.corrfill.formats.BoundsFile;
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
public record Problem(
        Known known,
        @Nullable BoundsFile bounds,
        Views bounded,
        Views views,
        boolean hasPrior,
        @Nullable Estimated history,
        List<String> notes,
        SolverOptions options) {
    public boolean hasViews() {
        return hasPrior || bounds != null;
    }

    /** The same views on other entries. */
    public Problem with(Known other) {
        return new Problem(other, bounds, bounded, views, hasPrior, history, notes, options);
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
