package org.corrfill.completion.boundary;

/** The tolerances of the searches at the edge of validity. */
final class BoundaryTolerances {
    /** The most that the end of a line lies from its dual bound: half of the 10⁻⁶ that is promised. */
    static final double GAP = 5e-7;

    /** The residual at which splitting has found an end. */
    static final double SPLIT = 5e-10;

    /** A few hundred roundings of an entry, below which a bisection learns nothing. */
    static final double ROUNDING = 1e-13;

    /** The relative error of a conflict's eigenvalue, which is shown to four digits. */
    static final double SHARPNESS = 1e-5;

    /** A partial correlation up to ten times the goal of the iteration has no sign. */
    static final double NO_SIGN = 1e-9;

    /** How near to a bound the interior-point method leaves an entry that the bound holds. */
    static final double HELD = 1e-8;

    private BoundaryTolerances() {}
}
