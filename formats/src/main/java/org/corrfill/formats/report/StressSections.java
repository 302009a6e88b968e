package org.corrfill.formats.report;

import java.util.List;
import org.corrfill.completion.Completion;
import org.corrfill.completion.RepairResult.Move;
import org.jspecify.annotations.Nullable;

/** What a report says about a stress. The base is the prior, so neither zeros nor cliques tell anything. */
record StressSections(
        MatrixFacts matrix,
        String count,
        HeatMap map,
        PairListing changed,
        @Nullable PairListing givenUp,
        PairListing followed,
        @Nullable ViewSection views) {
    static StressSections of(
            Completion stressed, List<Move> changed, List<Move> givenUp, List<Move> followed, boolean constant) {
        HeatMap map = HeatMap.of(stressed, changed, List.of());
        return new StressSections(
                MatrixFacts.of(stressed, constant),
                Numerals.count(changed.size(), "correlation"),
                map,
                PairListing.ofMoves(changed, "Base", "Stressed"),
                givenUp.isEmpty() ? null : PairListing.ofMoves(givenUp, "Scenario", "Stressed"),
                PairListing.ofMoves(followed, "Base", "Stressed"),
                ViewSection.of(map.held(), 0, List.of()));
    }
}
