package org.corrfill.completion;

import java.util.Locale;
import java.util.function.Supplier;
import org.corrfill.completion.linalg.TooLarge;

/** A dense matrix was asked for that cannot fit the heap. Single entries and the determinant need no such matrix. */
public final class MatrixTooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private static final double MEGABYTE = 1 << 20;

    /** The matrix's size. */
    private final long requiredBytes;

    MatrixTooLargeException(int size) {
        super(String.format(
                Locale.ROOT,
                "A dense matrix of %,d variables needs %,.0f MB, for which a heap of %,.0f MB has no room."
                        + " Raise the JVM's -Xmx, or read single entries.",
                size,
                TooLarge.bytes(size) / MEGABYTE,
                Runtime.getRuntime().maxMemory() / MEGABYTE));
        requiredBytes = TooLarge.bytes(size);
    }

    /** {@return the memory that the matrix would take} */
    public long requiredBytes() {
        return requiredBytes;
    }

    /** Does work on dense matrices of about this size. */
    static <T> T guard(int size, Supplier<T> dense) {
        try {
            return dense.get();
        } catch (TooLarge e) {
            throw new MatrixTooLargeException(e.size());
        } catch (OutOfMemoryError e) {
            // The heap is large enough, but other objects fill it. The rows made so far are garbage again.
            throw new MatrixTooLargeException(size);
        }
    }
}
