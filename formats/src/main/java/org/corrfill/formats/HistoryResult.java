package org.corrfill.formats;

import java.util.List;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Estimate;
import org.corrfill.completion.Feasibility;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.PartialCorrelation;

/**
 * The estimate of a {@link HistoryJob}, with what to know before trusting it.
 *
 * @param estimate the correlations
 * @param dates those of its rows, as {@link HistoryFile#dates} has them
 * @param notes on how the files were joined and matched
 * @param differences the few pairs that the corrections moved most
 */
public record HistoryResult(Estimate estimate, List<String> dates, List<String> notes, List<Move> differences) {
    /**
     * An estimate whose validity was looked at.
     *
     * @param history the estimate as it came
     * @param correlations its entries, after any mend
     * @param validity that of those entries
     * @param mends what was moved, the furthest first
     */
    public record Checked(
            HistoryResult history, PartialCorrelation correlations, Feasibility validity, List<Move> mends) {}

    /**
     * {@return this estimate with its validity}
     *
     * @param mend whether to {@linkplain Estimate#mend repair} it if it is not valid
     */
    public Checked checked(boolean mend) {
        if (!mend) {
            return new Checked(this, estimate.correlations(), Feasibility.of(estimate.correlations()), List.of());
        }
        RepairResult mended = estimate.mend();
        Completion full = mended.completion();
        return new Checked(
                this, full.known(), full.isSingular() ? Feasibility.SINGULAR : Feasibility.VALID, mended.moves());
    }
}
