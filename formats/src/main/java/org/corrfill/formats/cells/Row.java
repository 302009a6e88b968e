package org.corrfill.formats.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;

/** The cells of one row, without their padding, the line on which it starts, and what separated them. */
public record Row(long line, List<String> cells, char separator) {
    /** The separator of a sheet's rows, which leave out the blanks at their end. */
    public static final char SHEET = 0;

    private static final Pattern REMARK = Pattern.compile("(?i)[#*†]|(?:notes?|sources?|table)(?:[:.]|$)");

    public int size() {
        return cells.size();
    }

    /** Blank beyond the row's end. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The cell as a variable's name. */
    public String name(int column) {
        if (cell(column).isEmpty()) {
            throw new InvalidTableException(
                    Code.NAME, line, "cell " + (column + 1) + " is empty, but must name a variable.");
        }
        return separator == SHEET ? cell(column) : FormulaGuard.unescape(cell(column));
    }

    /** The first column that is not blank. */
    public int start() {
        int column = 0;
        while (column < size() && cell(column).isEmpty()) {
            column++;
        }
        return column;
    }

    /** One past the last column that is not blank. */
    public int end() {
        int column = size();
        while (column > 0 && cell(column - 1).isEmpty()) {
            column--;
        }
        return column;
    }

    public boolean isNumber(int column) {
        return NumberReader.isNumber(cell(column));
    }

    /** Whether the cell is neither a number nor an unknown. */
    public boolean isText(int column) {
        return !isNumber(column) && !NumberReader.isUnknown(cell(column));
    }

    public int numbers() {
        return (int) IntStream.range(0, size()).filter(this::isNumber).count();
    }

    public int texts() {
        return (int) IntStream.range(0, size()).filter(this::isText).count();
    }

    public boolean hasNumber() {
        return IntStream.range(0, size()).anyMatch(this::isNumber);
    }

    /** The row with another text in one cell. */
    public Row with(int column, String text) {
        List<String> copy = new ArrayList<>(cells);
        copy.addAll(Collections.nCopies(Math.max(0, column + 1 - copy.size()), ""));
        copy.set(column, text);
        return new Row(line, copy, separator);
    }

    /** The row with every cell one column further right. */
    public Row indented() {
        return new Row(line, Stream.concat(Stream.of(""), cells.stream()).toList(), separator);
    }

    /** The row with blanks before this column. */
    public Row from(int column) {
        List<String> copy = new ArrayList<>(cells);
        Collections.fill(copy.subList(0, Math.min(column, copy.size())), "");
        return new Row(line, copy, separator);
    }

    /** The first blank column from this one on. */
    public int gap(int from) {
        int column = from;
        while (!cell(column).isEmpty()) {
            column++;
        }
        return column;
    }

    /** Whether the cell is a whole number without a sign, such as a row's number. */
    public boolean isIndex(int column) {
        return cell(column).matches(separator == SHEET ? "\\d+(?:\\.0)?" : "\\d+");
    }

    /** Whether the row starts as a footnote or a comment does. */
    public boolean isRemark() {
        return isText(start()) && REMARK.matcher(cell(start())).lookingAt();
    }

    /** Whether a mark on its own starts the row, as where spaces split a footnote into cells. */
    public boolean isFootnote() {
        return separator == ' ' && cell(start()).matches("[#*†]+");
    }

    /** Whether this could be a title or a note: words, perhaps with a year or a count, but with no correlation. */
    public boolean isProse() {
        return (separator == ' ' && isRemark())
                || (cells.stream().noneMatch(cell -> Math.abs(NumberReader.guess(cell)) <= 1) && numbers() <= texts());
    }

    /** No-break and zero-width spaces count as padding too. */
    public static String withoutPadding(String field) {
        int from = 0;
        int to = field.length();
        while (from < to && isPadding(field.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(field.charAt(to - 1))) {
            to--;
        }
        return field.substring(from, to);
    }

    public static boolean isPadding(char c) {
        return (c <= ' ' || c > '~')
                && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF');
    }
}
