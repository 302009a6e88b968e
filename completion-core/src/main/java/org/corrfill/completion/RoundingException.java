package org.corrfill.completion;

import java.util.OptionalInt;
import org.corrfill.completion.rounding.NoRounding;

/** The matrix is valid, but no rounding of it to so few decimals was found that is. */
public final class RoundingException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Negative if there is no such number. */
    private final int leastDigits;

    private final boolean narrowBounds;

    RoundingException(NoRounding failure) {
        super(failure.getMessage());
        leastDigits = failure.enough().orElse(-1);
        narrowBounds = failure.hasNarrowBounds();
    }

    /** {@return whether some pair's bounds hold no number with so few decimals, so that a repair cannot help} */
    public boolean hasNarrowBounds() {
        return narrowBounds;
    }

    /** {@return the least greater number of decimals with which the same call succeeds, if there is one} */
    public OptionalInt leastDigits() {
        return leastDigits < 0 ? OptionalInt.empty() : OptionalInt.of(leastDigits);
    }
}
