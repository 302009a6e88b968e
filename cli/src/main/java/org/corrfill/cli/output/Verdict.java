package org.corrfill.cli.output;

import java.util.List;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Completion;
import org.corrfill.formats.InputTables;

/** How a valid matrix was found and how near it is to singular. */
public record Verdict(Completion full, List<String> constants, double eigenvalue) {
    /** Below this eigenvalue, rounding to the customary four decimals can make a matrix invalid. So says the report. */
    private static final double NEARLY_SINGULAR = 1e-4;

    /** Variables whose variance is 0 make a covariance matrix singular, whatever the correlations. */
    public Verdict(Completion full, InputTables known) {
        this(full, known.constants(), full.smallestEigenvalue());
    }

    boolean isSingular() {
        return full.isSingular() || !constants.isEmpty();
    }

    boolean isNearlySingular() {
        return isSingular() || eigenvalue < NEARLY_SINGULAR;
    }

    /** A repair that has {@code moved} entries is expected to end near singular. Rounding may be yet to come. */
    public String text(boolean moved, boolean unrounded) {
        String method = full.method() == Completion.Method.CLOSED_FORM
                ? "Method: closed form.\n"
                : "Method: iterative, " + Summary.count(full.iterations(), "iteration") + ", residual "
                        + Summary.number(full.residual(), 2) + ".\n";
        String singular =
                "The completion is singular" + (constants.isEmpty() ? "" : ", since " + Summary.constants(constants))
                        + ": it is valid, but a plain Cholesky factorisation may fail on it.";
        if (full.isSingular()) {
            return method + singular + " Its smallest eigenvalue is 0.";
        }
        String state = constants.isEmpty()
                ? "The completion is positive definite. Its correlations"
                : singular + "\nThe other variables' correlations";
        return method + state + " have log det " + Summary.number(full.logDeterminant(), 10)
                + ".\nTheir smallest eigenvalue is " + Summary.number(eigenvalue, 4) + "."
                + (eigenvalue < NEARLY_SINGULAR ? caution(moved, unrounded) : "");
    }

    private String caution(boolean moved, boolean unrounded) {
        return (moved
                        ? " That is nearly singular, as a repair stops at its floor. --min-eigenvalue raises it."
                        : full.isAtFloor()
                                ? " That is nearly singular, as it lies on the floor. --min-eigenvalue raises it."
                                : " That is nearly singular.")
                + (unrounded
                        ? "\nRounding may make the matrix invalid. To round safely, use complete --digits N."
                        : "");
    }
}
