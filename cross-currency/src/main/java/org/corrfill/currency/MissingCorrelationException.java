package org.corrfill.currency;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Correlations that a model needs from its calibration were never set. */
public final class MissingCorrelationException extends IllegalStateException {
    private static final long serialVersionUID = 1L;
    private static final int SHOWN = 10;
    private static final String ADVICE =
            ", even if it is 0, or call leaveUnknown for one pair, or leaveMissingUnknown() for all just before build.";

    /** The two factors of each pair, one after the other. */
    private final Factor[] ends;

    MissingCorrelationException(List<List<Factor>> pairs) {
        super(describe(pairs));
        ends = pairs.stream().flatMap(List::stream).toArray(Factor[]::new);
    }

    /** {@return the two factors of every missing correlation} */
    public List<List<Factor>> pairs() {
        return IntStream.range(0, ends.length / 2)
                .mapToObj(p -> List.of(ends[2 * p], ends[2 * p + 1]))
                .toList();
    }

    private static String describe(List<List<Factor>> pairs) {
        String shown = pairs.stream()
                .limit(SHOWN)
                .map(pair -> "(" + pair.get(0) + "," + pair.get(1) + ")")
                .collect(Collectors.joining(", "));
        if (pairs.size() == 1) {
            return "The model lacks the correlation " + shown + ". Set it" + ADVICE;
        }
        String more = pairs.size() > SHOWN ? " and " + (pairs.size() - SHOWN) + " more" : "";
        return "The model lacks " + pairs.size() + " correlations: " + shown + more + ". Set each" + ADVICE;
    }
}
