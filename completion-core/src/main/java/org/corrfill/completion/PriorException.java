package org.corrfill.completion;

import java.util.OptionalDouble;

/** A prior, or the base of a stress, that cannot be used with its damping or its input. */
public final class PriorException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** What is wrong with it. */
    public enum Defect {
        /** It is singular, and the damping is 0. */
        SINGULAR,
        /** It has an eigenvalue below minus the damping. If that is 0, the cause is a {@link ConflictException}. */
        INVALID,
        /** It has a correlation outside [-1, 1]. */
        BEYOND_ONE,
        /** It has none of the input's variables, or no estimate for any pair of them. */
        UNRELATED
    }

    private final Defect reason;

    /** NaN if there is none. */
    private final double enoughDamping;

    /**
     * Creates the refusal.
     *
     * @param reason its code
     * @param message its words
     * @param enoughDamping one that takes the prior as it is, if a moderate one does
     */
    public PriorException(Defect reason, String message, OptionalDouble enoughDamping) {
        super(message);
        this.reason = reason;
        this.enoughDamping = enoughDamping.orElse(Double.NaN);
    }

    /** {@return what is wrong} */
    public Defect reason() {
        return reason;
    }

    /**
     * {@return a damping that takes the prior as it is, if one of up to 0.3 does} An invalid one else needs a repair.
     */
    public OptionalDouble enoughDamping() {
        return Double.isNaN(enoughDamping) ? OptionalDouble.empty() : OptionalDouble.of(enoughDamping);
    }
}
