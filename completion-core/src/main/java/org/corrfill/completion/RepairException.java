package org.corrfill.completion;

/** The locked entries are valid among themselves, but rule out the repair that was asked for. */
public final class RepairException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** That of the locked entries alone. */
    private final double smallestEigenvalue;

    RepairException(String message, double smallestEigenvalue) {
        super(message);
        this.smallestEigenvalue = smallestEigenvalue;
    }

    /** {@return the smallest eigenvalue of the completion of the locked entries alone} */
    public double smallestEigenvalue() {
        return smallestEigenvalue;
    }
}
