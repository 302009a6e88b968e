package org.corrfill.graph;

import java.util.List;

/** An entry that no correlation matrix can hold, or two different values for one pair. */
public final class InvalidEntryException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String first;
    private final String second;
    private final double value;

    InvalidEntryException(String first, String second, double value, String problem) {
        super("(" + first + "," + second + ") = " + value + " " + problem);
        this.first = first;
        this.second = second;
        this.value = value;
    }

    static InvalidEntryException notCorrelation(String first, String second, double value) {
        String problem = Double.isNaN(value) ? "is not a number; leave an unknown pair out" : "is outside [-1, 1]";
        return new InvalidEntryException(first, second, value, problem);
    }

    static InvalidEntryException contradicts(String first, String second, double value, double earlier) {
        return new InvalidEntryException(first, second, value, "contradicts the value " + earlier + " for that pair");
    }

    /** {@return the entry's two variables} */
    public List<String> variables() {
        return List.of(first, second);
    }

    /** {@return the value that was refused} */
    public double value() {
        return value;
    }
}
