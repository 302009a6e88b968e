package org.corrfill.formats.report;

import java.util.List;
import java.util.OptionalDouble;
import org.corrfill.completion.Completion;
import org.corrfill.completion.MatrixTooLargeException;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.jspecify.annotations.Nullable;

/**
 * What a report says about a completion, and about any repair before it.
 *
 * @param zeros null if no entry is unknown
 */
record CompletionSections(
        MatrixFacts matrix,
        @Nullable RepairSection repair,
        @Nullable ZeroTrial zeros,
        HeatMap map,
        @Nullable ViewSection views,
        @Nullable PatternSection pattern) {
    private static final int DEPARTURES = 20;

    /** What a repair moved. Only a repair that shrinks has a factor. */
    record RepairSection(@Nullable String factor, String distance, String count, PairListing moves) {
        static RepairSection of(RepairResult repair) {
            OptionalDouble factor = repair.shrinkFactor();
            return new RepairSection(
                    factor.isPresent() ? Numerals.of(factor.getAsDouble()) : null,
                    Numerals.of(repair.distance()),
                    Numerals.count(repair.moves().size(), "given correlation"),
                    PairListing.ofMoves(repair.moves(), "Given", "Repaired"));
        }
    }

    static CompletionSections of(Completion full, @Nullable RepairResult repair, boolean constant) {
        MatrixFacts matrix = MatrixFacts.of(full, constant);
        List<Move> moves = repair == null ? List.of() : repair.moves();
        HeatMap map = HeatMap.of(full, moves, moves);
        return new CompletionSections(
                matrix,
                repair == null ? null : RepairSection.of(repair),
                matrix.counts().unknown() == 0 ? null : ZeroTrial.of(map),
                map,
                ViewSection.of(map.held(), map.fromPrior(), departures(full)),
                PatternSection.of(full.known().graph()));
    }

    boolean moved() {
        return repair != null && !repair.moves().rows().isEmpty();
    }

    /** None without a prior, or if two matrices do not fit the heap. */
    private static List<Move> departures(Completion full) {
        try {
            return full.priorFit().map(fit -> fit.largestDepartures(DEPARTURES)).orElse(List.of());
        } catch (MatrixTooLargeException e) {
            return List.of();
        }
    }
}
