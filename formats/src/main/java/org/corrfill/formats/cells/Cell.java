package org.corrfill.formats.cells;

import java.text.Normalizer;
import java.util.List;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;

/**
 * An entry as the file has it, for messages. The line is 0 where it is not known, and the file's name is empty unless
 * it is one of several.
 */
public record Cell(long line, String row, String column, String text, String file) {
    private static final int SHOWN = 60;
    private static final int LISTED = 10;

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

    /** A fault of this cell. The problem continues a sentence that starts with the cell's text. */
    public InvalidTableException invalid(Code code, String problem) {
        String where = (file.isEmpty() ? "" : "In " + file + ": ") + (line == 0 ? "Row " : "Line " + line + ", row ")
                + shown(row) + ", column " + shown(column) + ": ";
        return new InvalidTableException(code, where + quoted(text) + " " + problem, line, List.of(row, column), text);
    }

    /** As in "(A,B) = 0.5 on line 2 of desk.csv". */
    public String described() {
        return "(" + shown(row) + "," + shown(column) + ") = " + shown(text) + place(line, file);
    }

    /** As in " on line 2 of desk.csv", without what is not known. */
    public static String place(long line, String file) {
        return (line == 0 ? "" : " on line " + line) + (file.isEmpty() ? "" : (line == 0 ? " in " : " of ") + file);
    }

    /** A file's text, made safe and short enough for one line of a terminal. */
    public static String shown(String cell) {
        String text = Tag.off(cell);
        return printable(text.length() <= SHOWN ? text : text.substring(0, SHOWN) + "...");
    }

    /** The text with a question mark for each character that could control a terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }

    /** What all Unicode forms of a text have in common, whether an accent is a character of its own or not. */
    public static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** The first few of some texts, and how many more there are. */
    public static String listed(List<String> texts) {
        return String.join(", ", texts.subList(0, Math.min(LISTED, texts.size())))
                + (texts.size() > LISTED ? " and " + (texts.size() - LISTED) + " more" : "");
    }

    public static String quoted(String text) {
        return '"' + shown(text) + '"';
    }
}
