package org.corrfill.completion.interior;

/** The tolerances of the interior-point method. */
final class InteriorTolerances {
    /** After a full step of this norm, a point is on the central path to about nine digits. */
    static final double CENTRED = 5e-3;

    /** How near to 0 an eigenvalue, or a slack times its multiplier, is brought: a hundred times {@link #ROUNDING}. */
    static final double CLOSEST = 1e-13;

    /** The rounding error of a sum of entries. Divided by the smallest eigenvalue, it is that of a scaled step. */
    static final double ROUNDING = 1e-15;

    /** Bounds closer than this have no interior that doubles can resolve. */
    static final double NO_INTERIOR = 1e-14;

    /** Below this eigenvalue, the rounding of doubles blurs the central path. */
    static final double NEEDS_EXTENDED = 3e-10;

    /** Below this eigenvalue, the rounding of the entries would spoil a step, so the point has to be trusted. */
    static final double NEEDS_TRUST = 1e-11;

    /** Below this one, extended precision fails too. */
    static final double DEEPEST = 1e-20;

    /** The error that is left in a weighted entry. At worst it is the root of μ over the weight. */
    static final double ENTRY = 1e-5;

    /** The relative error of a Newton step that does not slow the method down. */
    static final double STEP_ERROR = 1e-3;

    private InteriorTolerances() {}
}
