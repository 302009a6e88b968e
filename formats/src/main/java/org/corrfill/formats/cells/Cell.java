package org.corrfill.formats.cells;

/**
 * An entry as the file has it, for messages. The line is 0 where it is not known, and the file's name is empty unless
 * it is one of several.
 */
public record Cell(long line, String row, String column, String text, String file) {
    /** Stands in for the text of such a cell. */
    public static final String UNSAVED_FORMULA = "formula with no saved value";

    private static final int SHOWN = 60;

    public Cell {
        row = Tag.off(row);
        column = Tag.off(column);
        text = Tag.off(text);
    }

    public Cell(long line, String row, String column, String text) {
        this(line, row, column, text, "");
    }

    /** The same in a named file, unless it has one already. */
    public Cell in(String name) {
        return file.isEmpty() ? new Cell(line, row, column, text, name) : this;
    }

    /** As in "(A,B) = 0.5 on line 2 of desk.csv". */
    public String described() {
        return "(" + shown(row) + "," + shown(column) + ") = " + shown(text) + (line == 0 ? "" : " on line " + line)
                + (file.isEmpty() ? "" : (line == 0 ? " in " : " of ") + file);
    }

    /** A file's text, made safe and short enough for one line of a terminal. */
    public static String shown(String cell) {
        String text = Tag.off(cell);
        String start = text.length() <= SHOWN ? text : text.substring(0, SHOWN) + "...";
        return start.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }

    public static String quoted(String text) {
        return '"' + shown(text) + '"';
    }
}
