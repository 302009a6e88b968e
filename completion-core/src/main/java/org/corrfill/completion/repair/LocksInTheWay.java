package org.corrfill.completion.repair;

/** The locked entries are valid, but rule out a repair. The entry point turns it into the public exception. */
public final class LocksInTheWay extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final double room;

    LocksInTheWay(String message, double room) {
        super(message);
        this.room = room;
    }

    /** The smallest eigenvalue of the completion of the locked entries alone. */
    public double room() {
        return room;
    }
}
