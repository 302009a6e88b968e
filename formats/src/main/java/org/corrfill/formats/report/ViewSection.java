package org.corrfill.formats.report;

import java.util.List;
import org.corrfill.completion.RepairResult.Move;
import org.jspecify.annotations.Nullable;

/** How many entries of a map a prior decided, and which of them bounds hold. A count of none is null. */
record ViewSection(@Nullable String byPrior, @Nullable String byBounds, PairListing held, PairListing departures) {
    /** Null unless a prior or a bound decided an entry. */
    static @Nullable ViewSection of(List<HeatMap.Held> held, long fromPrior, List<Move> departures) {
        if (fromPrior == 0 && held.isEmpty()) {
            return null;
        }
        return new ViewSection(
                fromPrior == 0 ? null : Numerals.count(fromPrior, "correlation"),
                held.isEmpty() ? null : Numerals.count(held.size(), "correlation"),
                PairListing.of(
                        held,
                        entry -> PairListing.ListedPair.of(entry.a(), entry.b(), Numerals.padded(entry.value(), 0)),
                        "Held at"),
                PairListing.ofMoves(departures, "Prior", "Completed"));
    }
}
