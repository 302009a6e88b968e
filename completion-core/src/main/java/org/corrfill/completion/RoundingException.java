package org.corrfill.completion;

import java.util.OptionalInt;

/** The matrix is valid, but no rounding of it to so few decimals was found that is. */
public final class RoundingException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Negative if there is no such number. */
    private final int leastDigits;

    private final boolean narrowBounds;

    /**
     * Creates the refusal.
     *
     * @param message why no rounding works
     * @param leastDigits the least greater number of decimals that does
     * @param narrowBounds whether some pair's bounds are the cause
     */
    public RoundingException(String message, OptionalInt leastDigits, boolean narrowBounds) {
        super(message);
        this.leastDigits = leastDigits.orElse(-1);
        this.narrowBounds = narrowBounds;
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
