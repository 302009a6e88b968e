package org.corrfill.formats;

import java.util.List;

/** A table or a history was read, but does not fit the input that it is {@linkplain Matching matched} to. */
public final class MisfitException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** What does not fit. */
    public enum Reason {
        /** A prior has none of the input's variables. */
        UNRELATED,
        /** Two series of a history are one variable of the input. */
        TWO_SERIES,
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
