package org.corrfill.completion.linalg;

import java.util.Locale;

/** Arrays that do not fit the heap. The entry points turn it into the public exception. */
public final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Up to so many bytes the heap is not consulted, which would cost more than a small matrix does. */
    private static final double ALWAYS_FITS = 2e6;

    private static final double MEGABYTE = 1 << 20;

    private final long bytes;

    private TooLarge(String what, int size, double bytes, String alternative) {
        super(String.format(
                Locale.ROOT,
                "%s of %,d variables needs %,.0f MB, for which a heap of %,.0f MB has no room. Raise the JVM's -Xmx%s.",
                what,
                size,
                bytes / MEGABYTE,
                Runtime.getRuntime().maxMemory() / MEGABYTE,
                alternative));
        this.bytes = (long) bytes;
    }

    public static TooLarge ofSquare(int size) {
        return new TooLarge("A dense matrix", size, (double) Double.BYTES * size * size, ", or read single entries");
    }

    public static TooLarge ofNewtonSystem(int size, double bytes) {
        return new TooLarge("The Newton system", size, bytes, "");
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

    public long bytes() {
        return bytes;
    }
}
