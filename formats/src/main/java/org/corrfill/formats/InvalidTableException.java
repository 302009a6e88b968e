package org.corrfill.formats;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A file that cannot be read as a table, or a cell that is wrong. The message says where, and what to do. */
public final class InvalidTableException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final long line;
    private final String[] variables;
    private final @Nullable String text;

    /** A fault of the file as a whole. */
    InvalidTableException(String problem) {
        this(0, problem);
    }

    /** A fault of one line, or of none if {@code line} is 0. */
    InvalidTableException(long line, String problem) {
        super(line == 0 ? problem : "Line " + line + ": " + problem);
        this.line = line;
        this.variables = new String[0];
        this.text = null;
    }

    /** A fault of one cell. The problem continues a sentence that starts with the cell's text. */
    InvalidTableException(Cell cell, String problem) {
        super((cell.line() == 0 ? "Row " : "Line " + cell.line() + ", row ") + Cell.shown(cell.row()) + ", column "
                + Cell.shown(cell.column()) + ": " + Cell.quoted(cell.text()) + " " + problem);
        this.line = cell.line();
        this.variables = new String[] {cell.row(), cell.column()};
        this.text = cell.text();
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
