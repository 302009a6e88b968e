package org.corrfill.formats;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file that cannot be read as a table, or a cell that is wrong. The message says where, and what to do. A program
 * finds the same in {@link #code()}, {@link #line()} and {@link #remedies()}.
 *
 * <p>When it is serialised, each cause becomes a plain exception with that cause's class name, message and trace.
 */
public final class InvalidTableException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final long line;
    private final String[] variables;
    private final @Nullable String text;

    // These three are null in an exception that a release without codes serialised.
    private final @Nullable Code code;
    private final @Nullable String problem;
    private final Remedy @Nullable [] remedies;

    /**
     * A fault of the file as a whole.
     *
     * @param code its kind
     * @param problem what is wrong, and how to mend the file
     */
    public InvalidTableException(Code code, String problem) {
        this(code, 0, problem);
    }

    /**
     * A fault of one line.
     *
     * @param code its kind
     * @param line counted from 1, or 0 for none
     * @param problem what the message says after the line's number
     */
    public InvalidTableException(Code code, long line, String problem) {
        this(code, line == 0 ? problem : "Line " + line + ": " + problem, line, List.of(), null);
    }

    /**
     * A fault of one entry.
     *
     * @param code its kind
     * @param problem where it is, what is wrong, and how to mend the file
     * @param line counted from 1, or 0 for none
     * @param variables those of its row and its column
     * @param text the entry as the file has it
     */
    public InvalidTableException(Code code, String problem, long line, List<String> variables, @Nullable String text) {
        super(problem);
        this.code = code;
        this.problem = problem;
        this.line = line;
        this.variables = variables.toArray(String[]::new);
        this.text = text;
        this.remedies = new Remedy[0];
    }

    private InvalidTableException(InvalidTableException fault, String problem, List<Remedy> remedies) {
        super(problem + remedies.stream().map(remedy -> "\n" + remedy).collect(Collectors.joining()));
        this.code = fault.code;
        this.problem = problem;
        this.line = fault.line;
        this.variables = fault.variables;
        this.text = fault.text;
        this.remedies = remedies.toArray(Remedy[]::new);
    }

    /**
     * {@return the same fault, with further remedies}
     *
     * @param more the remedies, which follow those that it has
     */
    public InvalidTableException with(Remedy... more) {
        return extended(
                problem(),
                Stream.concat(remedies().stream(), Arrays.stream(more)).toList());
    }

    /**
     * {@return the same fault, with a further line under its problem}
     *
     * @param more what else is known of it
     */
    public InvalidTableException followedBy(String more) {
        return extended(problem() + "\n" + more, remedies());
    }

    private InvalidTableException extended(String words, List<Remedy> all) {
        InvalidTableException copy = new InvalidTableException(this, words, all);
        copy.setStackTrace(getStackTrace());
        if (getCause() != null) {
            copy.initCause(getCause());
        }
        return copy;
    }

    /** {@return the kind of fault} */
    public Code code() {
        return code == null ? Code.UNSPECIFIED : code;
    }

    /** {@return the message without its remedies, for a program that words those itself} */
    public String problem() {
        return problem == null ? String.valueOf(getMessage()) : problem;
    }

    /** {@return the other ways of reading that may suit the file as it is} Often there is none. */
    public List<Remedy> remedies() {
        return remedies == null ? List.of() : List.of(remedies);
    }

    /** {@return the line at fault, counted from 1, where there is one} */
    public OptionalLong line() {
        return line == 0 ? OptionalLong.empty() : OptionalLong.of(line);
    }

    /** {@return the row's and the column's variable if one entry is at fault, and otherwise an empty list} */
    public List<String> variables() {
        return List.of(variables);
    }

    /** {@return the entry's text, if one entry is at fault} */
    public Optional<String> text() {
        return Optional.ofNullable(text);
    }

    /** A library's exception may not be serialisable, and its class may be unknown to the reader. */
    private Object writeReplace() {
        InvalidTableException copy = new InvalidTableException(this, problem(), remedies());
        copyTraces(this, copy, Collections.newSetFromMap(new IdentityHashMap<>()));
        return copy;
    }

    private static void copyTraces(Throwable from, Throwable to, Set<Throwable> seen) {
        seen.add(from);
        to.setStackTrace(from.getStackTrace());
        Throwable cause = from.getCause();
        if (cause != null && !seen.contains(cause)) {
            to.initCause(standIn(cause, seen));
        }
        for (Throwable suppressed : from.getSuppressed()) {
            if (!seen.contains(suppressed)) {
                to.addSuppressed(standIn(suppressed, seen));
            }
        }
    }

    private static Exception standIn(Throwable original, Set<Throwable> seen) {
        Exception plain =
                new Exception(original.getClass() == Exception.class ? original.getMessage() : original.toString());
        copyTraces(original, plain, seen);
        return plain;
    }

    /** The kinds of fault. */
    public enum Code {
        /** The file is of a kind that is not read, such as JSON. */
        FILE_TYPE,
        /** The workbook, the XML or the quoting is broken. */
        DAMAGED,
        /** The bytes are not text in the encoding. */
        ENCODING,
        /** The file passes a limit. */
        TOO_LARGE,
        /** The file has no entries. */
        EMPTY,
        /** The rows and columns fit no layout, or a header is missing. */
        LAYOUT,
        /** The file can be read in more than one way. */
        AMBIGUOUS,
        /** The file holds observations where correlations are expected. */
        HISTORY,
        /** An option does not apply to the file, or names something that the file lacks. */
        OPTION,
        /** A name is missing, repeated, unknown or in doubt. */
        NAME,
        /** A cell holds no number, or one that is in doubt. */
        NUMBER,
        /** A date is missing, unreadable or in doubt. */
        DATE,
        /** A number is impossible, such as a correlation of 1.2. */
        OUT_OF_RANGE,
        /** An entry on the diagonal is not 1, or is no variance. */
        DIAGONAL,
        /** Two places give different values for one thing. */
        DISAGREEMENT,
        /** The exception was serialised by a release without codes. */
        UNSPECIFIED
    }
}
