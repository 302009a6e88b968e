package org.corrfill.completion;

import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solver;
import org.corrfill.graph.PartialCorrelation;

/** Whether a valid matrix has some entries, such as a history's pairwise {@link Estimate}. */
public enum Feasibility {
    /** A positive definite one does. */
    VALID,
    /** Only singular ones do: some variables determine another. */
    SINGULAR,
    /** None does. */
    CONFLICT,
    /** The iteration failed, or was not tried since over 1,000 variables have a pattern that is not chordal. */
    UNDECIDED;

    /** Beyond so many variables, an iteration would take longer than estimating them did. */
    private static final int LARGEST_ITERATED = 1000;

    /**
     * {@return the validity of some entries, if it is quick to tell} {@link Completion#of} tells it for any size.
     *
     * @param entries the known entries
     */
    public static Feasibility of(PartialCorrelation entries) {
        if (entries.variables().size() > LARGEST_ITERATED && !entries.graph().isChordal()) {
            return UNDECIDED;
        }
        try {
            Solver solver = new Solver(PatternPlan.of(entries.graph()), Control.defaults(), true);
            return !solver.solve(entries.values())
                    ? CONFLICT
                    : solver.solution().factor().isSingular() ? SINGULAR : VALID;
        } catch (ConvergenceException e) {
            return UNDECIDED;
        }
    }
}
