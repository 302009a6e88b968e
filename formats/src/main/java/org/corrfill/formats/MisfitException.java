package org.corrfill.formats;

import java.util.List;

/** A table or a history was read, but does not fit the input that it is matched to. */
public final class MisfitException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** What does not fit. */
    public enum Reason {
        /** A prior has none of the input's variables. */
        UNRELATED,
        /** Two series of a history are one variable of the input. */
        TWO_SERIES,
        /** A pattern matches nothing. */
        NO_MATCH,
        /** A history lacks a column that is listed among its names. */
        NO_COLUMN,
        /** A history has fewer than two series that count. */
        FEW_SERIES,
        /** Its series have no values on the days that count. */
        NO_VALUES,
        /** A series is to have log changes, but has a level of 0 or less. */
        NOT_POSITIVE,
        /** With a variable's spellings taken as one, a change is on the diagonal or is given twice. */
        SPELLINGS,
        /** The diagonal of the changes is not that of the base. */
        DIAGONAL,
        /** A change or a bound excludes 0 for a variable whose variance is 0. */
        CONSTANT,
        /** A changed correlation is outside [-1, 1]. */
        BEYOND_ONE,
        /** A changed covariance exceeds the product of its two standard deviations. */
        BEYOND_DEVIATIONS,
        /** A change moves a zero that ORE's models need. */
        REQUIRED_ZERO
    }

    /** What does not fit. */
    private final Reason reason;

    /** The names at fault. */
    private final String[] variables;

    MisfitException(Reason reason, List<String> variables, String message) {
        super(message);
        this.reason = reason;
        this.variables = variables.toArray(new String[0]);
    }

    /** {@return what does not fit} */
    public Reason reason() {
        return reason;
    }

    /** {@return the variable, pair or series at fault, if the fault lies with any} */
    public List<String> variables() {
        return List.of(variables);
    }
}
