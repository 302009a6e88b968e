package org.corrfill.completion;

import java.util.Locale;

/** A dense matrix was asked for that cannot fit the heap. Single entries and the determinant need no such matrix. */
public final class MatrixTooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;
    /** Up to this size the heap is not consulted, which would cost more than a small matrix does. */
    private static final int ALWAYS_FITS = 500;

    private static final double MEGABYTE = 1 << 20;

    /** The matrix's size. */
    private final long requiredBytes;

    MatrixTooLargeException(int size) {
        super(String.format(
                Locale.ROOT,
                "A dense matrix of %,d variables needs %,.0f MB, for which a heap of %,.0f MB has no room."
                        + " Raise the JVM's -Xmx, or read single entries.",
                size,
                bytes(size) / MEGABYTE,
                Runtime.getRuntime().maxMemory() / MEGABYTE));
        requiredBytes = bytes(size);
    }

    /** {@return the memory that the matrix would take} */
    public long requiredBytes() {
        return requiredBytes;
    }

    /** Refuses a square that is larger than the heap. */
    static void check(int size) {
        if (size > ALWAYS_FITS && bytes(size) > Runtime.getRuntime().maxMemory()) {
            throw new MatrixTooLargeException(size);
        }
    }

    private static long bytes(int size) {
        return (long) ((double) Double.BYTES * size * size);
    }
}
