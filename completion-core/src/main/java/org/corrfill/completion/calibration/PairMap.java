package org.corrfill.completion.calibration;

import java.util.List;
import org.corrfill.completion.boundary.ConflictSearch;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.PartialCorrelation;

/** A smooth one-to-one map from unconstrained parameters to the valid values of the pairs being calibrated. */
public interface PairMap {
    /** Writes the calibrated pairs among the values, whose fixed pairs are set. */
    void fill(double[] parameters, double[] values, Control control);

    /** The inverse of {@link #fill}. It refuses values that are singular, or nearly so. */
    double[] parameters(double[] values, Control control);

    /**
     * Turns derivatives for the values into those for the parameters. It may overwrite the values and the derivatives.
     */
    double[] gradient(double[] parameters, double[] values, double[] derivatives, Control control);

    /** The partial correlations where both the fixed pairs and all the pairs are chordal, and otherwise the tilt. */
    static PairMap of(PartialCorrelation known, int[] calibrated, int[] fixed, Control control) {
        Subgraph fixedPart = Subgraph.spannedBy(known.graph(), fixed);
        return known.graph().isChordal() && fixedPart.graph().isChordal()
                ? new PartialsMap(known, calibrated, fixedPart, control)
                : new TiltMap(known, calibrated, fixed, control);
    }

    /** The error for entries too near the edge of validity. If they are past it, this throws their conflict. */
    static IllegalArgumentException nearlySingular(
            PartialCorrelation entries, List<String> names, boolean fixed, Control control) {
        ConflictSearch.completeOrExplain(PatternPlan.of(entries.graph()), entries.values(), control);
        String advice = fixed
                ? "They are all fixed. Leave out a variable that the others determine, or calibrate one of their pairs."
                : "Start further from the boundary, as with all parameters 0.";
        return new IllegalArgumentException(
                "The correlations of " + Subgraph.list(names) + " are singular, or nearly so. " + advice);
    }
}
