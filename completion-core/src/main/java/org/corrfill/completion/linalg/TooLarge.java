package org.corrfill.completion.linalg;

/** A square that cannot fit the heap. The entry points turn it into the public exception. */
public final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Up to this size the heap is not consulted, which would cost more than a small matrix does. */
    private static final int ALWAYS_FITS = 500;

    private final int size;

    private TooLarge(int size) {
        this.size = size;
    }

    /** Refuses a square that is larger than the heap. */
    public static void check(int size) {
        if (size > ALWAYS_FITS && bytes(size) > Runtime.getRuntime().maxMemory()) {
            throw new TooLarge(size);
        }
    }

    public static long bytes(int size) {
        return (long) ((double) Double.BYTES * size * size);
    }

    public int size() {
        return size;
    }
}
