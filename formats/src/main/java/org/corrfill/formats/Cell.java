package org.corrfill.formats;

/** An entry as the file has it, for messages. The line is 0 where it is not known. */
record Cell(long line, String row, String column, String text) {
    private static final int SHOWN = 60;

    /** A file's text, made safe and short enough for one line of a terminal. */
    static String shown(String text) {
        String start = text.length() <= SHOWN ? text : text.substring(0, SHOWN) + "...";
        return start.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }

    static String quoted(String text) {
        return '"' + shown(text) + '"';
    }
}
