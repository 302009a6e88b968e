package org.corrfill.completion;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.StringJoiner;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** No valid correlation matrix has the known entries. Names those at fault: without any one variable, the rest fit. */
public final class ConflictException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LISTED = 10;

    private final transient PartialCorrelation entries;
    /** Below zero. */
    private final double smallestEigenvalue;

    ConflictException(PartialCorrelation entries, double smallestEigenvalue) {
        super(describe(entries, smallestEigenvalue));
        this.entries = entries;
        this.smallestEigenvalue = smallestEigenvalue;
    }

    /** {@return the variables in conflict, in the input's order} */
    public List<String> variables() {
        return entries.variables();
    }

    /** {@return the entries in conflict} */
    public PartialCorrelation entries() {
        return entries;
    }

    /** {@return the smallest eigenvalue of the conflicting variables' block, which is negative} */
    public double smallestEigenvalue() {
        return smallestEigenvalue;
    }

    private static String describe(PartialCorrelation entries, double eigenvalue) {
        List<String> names = entries.variables();
        int named = Math.min(names.size() - 1, LISTED);
        String rest = named == names.size() - 1 ? names.get(named) : (names.size() - named) + " more";
        CorrelationGraph graph = entries.graph();
        double[] values = entries.values();
        StringJoiner details = new StringJoiner("   ");
        for (int p = 0; p < Math.min(values.length, LISTED); p++) {
            details.add("(" + names.get(graph.first(p)) + "," + names.get(graph.second(p)) + ") = " + values[p]);
        }
        if (values.length > LISTED) {
            details.add("and " + (values.length - LISTED) + " more");
        }
        details.add("smallest eigenvalue "
                + BigDecimal.valueOf(eigenvalue).round(new MathContext(4)).stripTrailingZeros());
        return "No valid correlation matrix has these entries: " + String.join(", ", names.subList(0, named)) + " and "
                + rest + " conflict.\n  " + details;
    }
}
