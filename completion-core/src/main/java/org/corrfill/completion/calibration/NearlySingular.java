package org.corrfill.completion.calibration;

import java.util.List;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.PartialCorrelation;

/** Some entries are past the edge of validity, or too near it for a map. */
public final class NearlySingular extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final PartialCorrelation entries;

    private NearlySingular(PartialCorrelation entries, List<String> names, String advice) {
        super("The correlations of " + Subgraph.list(names) + " are singular, or nearly so. " + advice);
        this.entries = entries;
    }

    /** The fixed entries leave the map no room. */
    static NearlySingular ofFixed(PartialCorrelation entries, List<String> names) {
        return new NearlySingular(
                entries,
                names,
                "They are all fixed. Leave out a variable that the others determine, or calibrate one of their pairs.");
    }

    /** No parameters give these entries. */
    static NearlySingular ofStart(PartialCorrelation entries, List<String> names) {
        return new NearlySingular(entries, names, "Start further from the boundary, as with all parameters 0.");
    }

    /** The entries, which may turn out to conflict. */
    public PartialCorrelation entries() {
        return entries;
    }
}
