package org.corrfill.formats.cells;

/** An entry as the file has it, for messages. The line is 0 where it is not known. */
public record Cell(long line, String row, String column, String text) {
    /** Stands in for the text of such a cell. */
    public static final String UNSAVED_FORMULA = "formula with no saved value";

    private static final int SHOWN = 60;

    /** A file's text, made safe and short enough for one line of a terminal. */
    public static String shown(String text) {
        String start = text.length() <= SHOWN ? text : text.substring(0, SHOWN) + "...";
        return start.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }

    public static String quoted(String text) {
        return '"' + shown(text) + '"';
    }
}
