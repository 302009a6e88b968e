package org.corrfill.completion.linalg;

import java.util.Locale;
import java.util.function.Supplier;
import org.corrfill.completion.MatrixTooLargeException;

/** Refuses arrays that do not fit the heap. */
public final class Heap {
    /** Up to so many bytes the heap is not consulted, which would cost more than a small matrix does. */
    private static final double ALWAYS_FITS = 2e6;

    private static final double MEGABYTE = 1 << 20;

    private Heap() {}

    public static MatrixTooLargeException ofSquare(int size) {
        return refusal("A dense matrix", size, (double) Double.BYTES * size * size, ", or read single entries");
    }

    public static MatrixTooLargeException ofNewtonSystem(int size, double bytes) {
        return refusal("The Newton system", size, bytes, "");
    }

    public static boolean fits(double bytes) {
        return bytes <= ALWAYS_FITS || bytes <= Runtime.getRuntime().maxMemory();
    }

    /** Refuses a square that is larger than the heap. */
    public static void check(int size) {
        if (!fits((double) Double.BYTES * size * size)) {
            throw ofSquare(size);
        }
    }

    /** Does work on dense matrices of about this size. */
    public static <T> T guard(int size, Supplier<T> dense) {
        try {
            return dense.get();
        } catch (OutOfMemoryError e) {
            // The heap is large enough, but other objects fill it. The rows made so far are garbage again.
            throw ofSquare(size);
        }
    }

    private static MatrixTooLargeException refusal(String what, int size, double bytes, String alternative) {
        String message = String.format(
                Locale.ROOT,
                "%s of %,d variables needs %,.0f MB, for which a heap of %,.0f MB has no room. Raise the JVM's -Xmx%s.",
                what,
                size,
                bytes / MEGABYTE,
                Runtime.getRuntime().maxMemory() / MEGABYTE,
                alternative);
        return new MatrixTooLargeException(message, (long) bytes);
    }
}
