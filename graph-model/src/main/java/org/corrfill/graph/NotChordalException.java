package org.corrfill.graph;

import java.util.List;

/** A step that needs a chordal graph met one that is not. The proof is a cycle without a chord. */
public final class NotChordalException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private static final int SHOWN = 12;

    private final String[] cycle;

    /**
     * Creates the exception.
     *
     * @param subject the pairs at fault, such as "The known pairs"
     * @param cycle four or more variables, of which only consecutive ones are joined
     */
    public NotChordalException(String subject, List<String> cycle) {
        super(subject + " do not form a chordal graph: the cycle " + describe(cycle) + " has no chord.");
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
