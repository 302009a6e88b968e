package org.corrfill.formats.report;

import org.corrfill.completion.Completion;
import org.corrfill.formats.MatrixResult;

/**
 * What a report says of any valid matrix: how sound it is, and how it was found.
 *
 * @param constant whether a variance is 0, which makes the covariances singular whatever the correlations are
 */
record MatrixFacts(Completion full, boolean constant, double smallestEigenvalue, boolean atFloor) {

    static MatrixFacts of(Completion full, boolean constant) {
        return new MatrixFacts(full, constant, full.smallestEigenvalue(), full.isAtFloor());
    }

    PairCounts counts() {
        return PairCounts.of(full.known().graph());
    }

    boolean singular() {
        return full.isSingular() || constant;
    }

    boolean nearlySingular() {
        return !full.isSingular() && smallestEigenvalue < MatrixResult.NEARLY_SINGULAR;
    }

    boolean sound() {
        return !singular() && !nearlySingular();
    }

    String threshold() {
        return Numerals.of(MatrixResult.NEARLY_SINGULAR);
    }

    String eigenvalue() {
        return Numerals.of(smallestEigenvalue);
    }

    String logDeterminant() {
        return Numerals.of(full.logDeterminant());
    }

    boolean closedForm() {
        return full.method() == Completion.Method.CLOSED_FORM;
    }

    String iterations() {
        return Numerals.count(full.iterations(), "iteration");
    }

    String residual() {
        return Numerals.of(full.residual());
    }

    boolean hasPrior() {
        return full.priorFit().isPresent();
    }

    boolean damped() {
        return full.damping() > 0;
    }

    String damping() {
        return Numerals.of(full.damping());
    }
}
