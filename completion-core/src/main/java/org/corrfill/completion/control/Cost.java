package org.corrfill.completion.control;

/**
 * Every threshold that chooses between methods for the same answer. Work counts multiplications, which unlike time are
 * the same in every run. A test forces a method by replacing a value through {@link Control#with}.
 */
public enum Cost {
    /** The most rows in a Newton system of the interior-point method. With more, one step takes many seconds. */
    NEWTON_ROWS(8000),

    /** From so many variables on, nearest looks for the few negative eigenvalues before it computes them all. */
    PARTIAL_SPECTRUM_SIZE(300);

    final double value;

    Cost(double value) {
        this.value = value;
    }
}
