package org.corrfill.completion;

/** A dense matrix does not fit the heap: one that was asked for, or the Newton system of an iteration. */
public final class MatrixTooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The matrix's size. */
    private final long requiredBytes;

    /**
     * Creates the refusal.
     *
     * @param message which matrix it is, and what to do
     * @param requiredBytes its size
     */
    public MatrixTooLargeException(String message, long requiredBytes) {
        super(message);
        this.requiredBytes = requiredBytes;
    }

    /** {@return the memory that the matrix would take} */
    public long requiredBytes() {
        return requiredBytes;
    }
}
