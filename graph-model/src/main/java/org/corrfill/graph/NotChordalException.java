package org.corrfill.graph;

import java.util.List;

/** A step that needs a chordal graph met one that is not. The proof is a cycle without a chord. */
public final class NotChordalException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private static final int SHOWN = 12;

    private final String[] cycle;

    /** The cycle has four or more variables, of which only consecutive ones are joined. */
    NotChordalException(List<String> cycle) {
        super("The known pairs do not form a chordal graph: the cycle " + describe(cycle) + " has no chord.");
        this.cycle = cycle.toArray(String[]::new);
    }

    /** {@return the variables of a chordless cycle, in order around it} */
    public List<String> cycle() {
        return List.of(cycle);
    }

    private static String describe(List<String> cycle) {
        return cycle.size() <= SHOWN
                ? String.join(" - ", cycle)
                : String.join(" - ", cycle.subList(0, SHOWN)) + " - ... (" + cycle.size() + " variables)";
    }
}
