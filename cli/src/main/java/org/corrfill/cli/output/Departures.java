package org.corrfill.cli.output;

import java.util.List;
import org.corrfill.cli.io.Summary;
import org.corrfill.cli.solve.Job;
import org.corrfill.completion.Completion;
import org.corrfill.completion.MatrixTooLargeException;
import org.corrfill.completion.PriorFit;
import org.corrfill.completion.RepairResult.Move;
import org.jspecify.annotations.Nullable;

/**
 * How far a result lies from its prior.
 *
 * @param largest null without a prior, or if the two matrices do not fit the heap
 * @param mends the estimated pairs that mending a history moved most
 */
public record Departures(@Nullable List<Move> largest, boolean mended, List<Move> mends) {
    public static Departures of(Completion full, Job job, int count) {
        PriorFit fit = full.priorFit().orElse(null);
        if (fit == null) {
            return new Departures(null, false, List.of());
        }
        List<Move> mends =
                job.history() == null ? List.of() : job.history().estimate().largestMends(fit, count);
        try {
            return new Departures(count == 0 ? List.of() : fit.largestDepartures(count), fit.isMended(), mends);
        } catch (MatrixTooLargeException e) {
            return new Departures(null, fit.isMended(), mends);
        }
    }

    /** Whole lines, or none if nothing was mended. */
    public String mending() {
        return !mended
                ? ""
                : "The estimate, prior or base is not valid, so it is mended first."
                        + (mends.isEmpty() ? "" : " These pairs moved most:" + Summary.moves(mends)) + "\n";
    }

    /** Whole lines. */
    public String text() {
        return mending()
                + (largest == null || largest.isEmpty()
                        ? ""
                        : "These completed correlations depart most from the prior:" + Summary.moves(largest) + "\n");
    }
}
