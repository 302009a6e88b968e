package org.corrfill.completion.repair;

/** The tolerances of a repair. */
final class RepairTolerances {
    /** A solver aims this far above the floor, so that its own error cannot take the result below. */
    static final double MARGIN = 1e-9;

    /** Locked entries count as singular up to this smallest eigenvalue, since they leave no room for the margin. */
    static final double SINGULAR_LOCKS = 4 * MARGIN;

    /** A smaller change is a solver's error, so the entry keeps its given value or takes that of its bound. */
    static final double NOISE = MARGIN / 10;

    /** Entries repaired to this much above a floor can be checked and completed above it in double precision. */
    static final double SLACK = 1e-7;

    /** The most that the slack is raised to where it is too little. */
    static final double MOST_SLACK = 1e-4;

    /** A result's smallest eigenvalue may exceed the floor by this share of it. */
    static final double FLOOR_EXCESS = 1e-3;

    /** Singular locks admit a shrink factor below this only because the entries are then 0 within rounding. */
    static final double LEAST_SHRINK_FACTOR = 1e-4;

    private RepairTolerances() {}
}
