package org.corrfill.formats.cells;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a file cannot be read: what is wrong, where, and what to do. It never leaves the module, as the entry points
 * turn it into an {@code InvalidTableException} with the same message, data and cause.
 */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long line;
    private final String[] variables;
    private final @Nullable String text;

    /** A fault of the file as a whole. */
    public Refusal(String problem) {
        this(0, problem);
    }

    /** A fault of one line, or of none if {@code line} is 0. */
    public Refusal(long line, String problem) {
        super(line == 0 ? problem : "Line " + line + ": " + problem);
        this.line = line;
        this.variables = new String[0];
        this.text = null;
    }

    /** A fault of one cell. The problem continues a sentence that starts with the cell's text. */
    public Refusal(Cell cell, String problem) {
        super((cell.file().isEmpty() ? "" : "In " + cell.file() + ": ")
                + (cell.line() == 0 ? "Row " : "Line " + cell.line() + ", row ") + Cell.shown(cell.row()) + ", column "
                + Cell.shown(cell.column()) + ": " + Cell.quoted(cell.text()) + " " + problem);
        this.line = cell.line();
        this.variables = new String[] {cell.row(), cell.column()};
        this.text = cell.text();
    }

    private Refusal(Refusal first, String more) {
        super(first.getMessage() + "\n" + more, first.getCause());
        this.line = first.line;
        this.variables = first.variables;
        this.text = first.text;
    }

    /** The same fault, with more lines under its message. */
    public Refusal followedBy(String more) {
        return new Refusal(this, more);
    }

    /** The line at fault, counted from 1, or 0. */
    public long line() {
        return line;
    }

    /** The row's and the column's variable if one cell is at fault, and otherwise none. */
    public List<String> variables() {
        return List.of(variables);
    }

    /** The cell's text, if one cell is at fault. */
    public @Nullable String text() {
        return text;
    }
}
