package org.corrfill.completion;

import java.util.function.Supplier;
import org.corrfill.completion.linalg.TooLarge;

/** A dense matrix does not fit the heap: one that was asked for, or the Newton system of an iteration. */
public final class MatrixTooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The matrix's size. */
    private final long requiredBytes;

    MatrixTooLargeException(TooLarge failure) {
        super(failure.getMessage());
        requiredBytes = failure.bytes();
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
            throw new MatrixTooLargeException(e);
        } catch (OutOfMemoryError e) {
            // The heap is large enough, but other objects fill it. The rows made so far are garbage again.
            throw new MatrixTooLargeException(TooLarge.ofSquare(size));
        }
    }
}
