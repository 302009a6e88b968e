package org.corrfill.completion.floor;

/** The tolerances of a completion above a floor. */
public final class FloorTolerances {
    /** Newton's method aims this far above the floor, so that writing the exact known entries cannot undercut it. */
    static final double MARGIN = 1e-9;

    /** An eigenvalue that the known entries keep this near to the floor is held where it is. */
    static final double ON_FLOOR = 2e-8;

    /** A repair leaves eigenvalues this near to the floor. Beside held ones, the others stay this far above it. */
    static final double NEAR_FLOOR = 1e-6;

    /** The first weight of the barrier at the floor. */
    static final double FIRST_BARRIER = 1e-2;

    /** The last weight of the barrier at the floor. It moves an entry by at most its square root. */
    static final double LAST_BARRIER = 1e-12;

    /** The squared error below which a Newton system is solved, as far as doubles can tell. */
    static final double SOLVED = 1e-22;

    /** The squared error of a result with held eigenvalues, whose eigenvectors rounding has blurred. */
    static final double ON_FACE = 1e-8;

    /** The most that a multiplier times the blur of those eigenvectors may be. Beyond it, the blur decides entries. */
    static final double BLURRED = 1e-3;

    /** Held eigenvalues make some known entries redundant, and this keeps their multipliers from growing. */
    static final double RIDGE = 1e-10;

    /** The squared relative error of derivatives. */
    static final double DERIVATIVES = 1e-15;

    /** The squared relative change at which their refinement ends. */
    static final double REFINED = 1e-10;

    /** For derivatives, an eigenvalue this near to the floor is on it, and an entry that moved less has not moved. */
    public static final double TOUCHING = 3e-6;

    /** A repair can move entries that touch the floor, but are in no conflict, by about the root of that. */
    public static final double GRAZED = 3e-3;

    /** The multipliers of entries that give way rise to this size. Derivatives are off by a few over it. */
    public static final double STIFFNESS = 1e7;

    /** A smaller entry is the rounding of a 0, as between independent blocks. */
    static final double ZERO = 1e-13;

    private FloorTolerances() {}
}
