package org.corrfill.completion.views;

import org.corrfill.graph.PartialCorrelation;

/** A known entry that lies outside its own bounds. The entry points turn it into the public exception. */
public final class OutOfBounds extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient PartialCorrelation entry;
    private final double end;

    OutOfBounds(PartialCorrelation entry, double end) {
        this.entry = entry;
        this.end = end;
    }

    public PartialCorrelation entry() {
        return entry;
    }

    /** The bound that it passes. */
    public double end() {
        return end;
    }
}
