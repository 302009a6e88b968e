package org.corrfill.completion.calibration;

import org.corrfill.completion.control.Control;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.PartialCorrelation;

/** A smooth one-to-one map from unconstrained parameters to the valid values of the pairs being calibrated. */
public interface PairMap {
    /** Writes the calibrated pairs among the values, whose fixed pairs are set. */
    void fill(double[] parameters, double[] values, Control control);

    /** The inverse of {@link #fill}, or {@link NearlySingular}. */
    double[] parameters(double[] values, Control control);

    /**
     * Turns derivatives for the values into those for the parameters. It may overwrite the values and the derivatives.
     */
    double[] gradient(double[] parameters, double[] values, double[] derivatives, Control control);

    /** The partial correlations where both the fixed pairs and all the pairs are chordal, and otherwise the tilt. */
    static PairMap of(PartialCorrelation known, int[] calibrated, int[] fixed, Control control) {
        Subgraph fixedPart = Subgraph.spannedBy(known.graph(), fixed);
        return known.graph().isChordal() && fixedPart.graph().isChordal()
                ? new PartialsMap(known, calibrated, fixedPart)
                : new TiltMap(known, calibrated, fixed, control);
    }
}
