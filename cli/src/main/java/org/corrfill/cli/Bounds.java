package org.corrfill.cli;

import java.util.stream.IntStream;
import org.corrfill.cli.KnownInput.Known;
import org.corrfill.completion.Completion;
import org.corrfill.completion.CompletionPlan;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Views;
import org.corrfill.formats.BoundsFile;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/** The bounds that were asked for, as views and as their file has them. */
record Bounds(Views views, @Nullable BoundsFile file) {
    static final Bounds NONE = new Bounds(Views.none(), null);

    /** Whether a repair can meet them. It may move any entry but the zeros that an ORE file needs. */
    boolean allowRepair(Known known) {
        if (file == null) {
            return true;
        }
        PartialCorrelation.Builder fixed = PartialCorrelation.builder();
        known.table().graph().variables().forEach(fixed::variable);
        known.requiredZeros().forEach(zeros -> {
            for (int p = 0; p < zeros.pairCount(); p++) {
                fixed.set(
                        zeros.variables().get(zeros.first(p)), zeros.variables().get(zeros.second(p)), 0);
            }
        });
        PartialCorrelation zeros = fixed.build();
        try {
            CompletionPlan.of(zeros.graph()).withViews(views).complete(zeros.values());
            return true;
        } catch (ConflictException e) {
            return false;
        }
    }

    /** A line for the summary, or nothing if there are no bounds. */
    String summary(Completion full) {
        if (file == null) {
            return "";
        }
        CorrelationGraph pairs = file.pairs();
        long held = IntStream.range(0, pairs.pairCount())
                .filter(p -> full.origin(pairs.first(p), pairs.second(p)) == Completion.Origin.BOUND)
                .count();
        return Summary.count(pairs.pairCount(), "pair") + " with bounds, " + held + " held at one.\n";
    }
}
