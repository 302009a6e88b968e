package org.corrfill.formats.report;

import java.util.Arrays;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * Whether 0 for each unknown would have been valid, among the variables of a map. An invalid block makes the whole
 * matrix invalid, but a valid one settles nothing.
 *
 * @param failing how many variables conflict, if some do
 * @param logDeterminant that of the block, if it is valid
 */
record ZeroTrial(
        boolean outOfRange,
        @Nullable String failing,
        @Nullable String logDeterminant) {
    static ZeroTrial of(HeatMap map) {
        double[][] matrix = map.zeroFilled();
        if (Arrays.stream(matrix).flatMapToDouble(Arrays::stream).anyMatch(value -> Math.abs(value) > 1)) {
            return new ZeroTrial(true, null, null);
        }
        try {
            Completion zeros = Completion.of(PartialCorrelation.of(map.variables(), matrix));
            return new ZeroTrial(false, null, Numerals.of(zeros.logDeterminant()));
        } catch (ConflictException e) {
            return new ZeroTrial(false, Numerals.count(e.variables().size(), "variable"), null);
        }
    }

    boolean valid() {
        return logDeterminant != null;
    }
}
