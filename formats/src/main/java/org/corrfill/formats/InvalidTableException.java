package org.corrfill.formats;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.corrfill.formats.cells.Refusal;
import org.jspecify.annotations.Nullable;

/** A file that cannot be read as a table, or a cell that is wrong. The message says where, and what to do. */
public final class InvalidTableException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final long line;
    private final String[] variables;
    private final @Nullable String text;

    /** The public form of a refusal, with the trace of the place that raised it. */
    InvalidTableException(Refusal refusal) {
        super(refusal.getMessage());
        this.line = refusal.line();
        this.variables = refusal.variables().toArray(new String[0]);
        this.text = refusal.text();
        setStackTrace(refusal.getStackTrace());
        if (refusal.getCause() != null) {
            initCause(refusal.getCause());
        }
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
}
