package org.corrfill.cli.output;

import java.util.List;
import org.corrfill.cli.io.JsonObject;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.completion.MatrixTooLargeException;
import org.corrfill.completion.PriorFit;
import org.corrfill.completion.RepairResult.Move;
import org.jspecify.annotations.Nullable;

/**
 * How far a result lies from its prior, as text and as JSON.
 *
 * @param largest null without a prior, or if the two matrices do not fit the heap
 */
public record Departures(@Nullable List<Move> largest, boolean mended) {
    public static final String MENDED = "The estimate, prior or base is not valid, so it is mended first.";

    public static Departures of(Completion full, int count) {
        PriorFit fit = full.priorFit().orElse(null);
        if (fit == null) {
            return new Departures(null, false);
        }
        try {
            return new Departures(count == 0 ? List.of() : fit.largestDepartures(count), fit.isMended());
        } catch (MatrixTooLargeException e) {
            return new Departures(null, fit.isMended());
        }
    }

    /** Whole lines. */
    public String text() {
        return (mended ? MENDED + "\n" : "")
                + (largest == null || largest.isEmpty()
                        ? ""
                        : "These completed correlations depart most from the prior:" + Summary.moves(largest) + "\n");
    }

    public JsonObject addTo(JsonObject answer) {
        if (largest == null) {
            return answer;
        }
        return (mended ? answer.put("mended", true) : answer)
                .put("departures", largest.stream().map(DiffOutput::json).toList());
    }
}
