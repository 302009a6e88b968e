package org.corrfill.completion.iterative;

import org.corrfill.completion.control.Control;

/** The tolerances of the methods for a piece. The goal that they iterate to is {@link Control#tolerance}. */
final class FillTolerances {
    /** Below this eigenvalue, too few digits of the inverse are left for any but the interior-point method. */
    static final double NEARLY_SINGULAR = 1e-10;

    /** A prior is nearly singular if the diagonal of its inverse has a mean above this. */
    static final double SINGULAR_PRIOR = 100;

    /** A smaller entry is within the default goal of 0, and may be 0. */
    static final double NOISE = 1e-10;

    /** A line search that needs a shorter share of the Newton step has been defeated by rounding. */
    static final double SHORTEST_STEP = 1e-9;

    /** The squared relative error of a solve for derivatives, which then have the digits of the default goal. */
    static final double DERIVATIVE_ERROR = 1e-20;

    private FillTolerances() {}
}
