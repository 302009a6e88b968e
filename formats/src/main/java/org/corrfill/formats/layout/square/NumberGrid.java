package org.corrfill.formats.layout.square;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.Notes;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Skipped;

/**
 * A table's rows of numbers and the names of its columns, before anyone knows which of them are variables.
 *
 * @param names none without a header, and blank where it has a gap
 * @param places the column in the file of each one that the header covers
 * @param left the column in the file where the numbers start
 * @param cornerless whether each name stands one cell to the left of its column
 * @param mayBeBlock whether a block is asked for, and the labels allow one
 */
record NumberGrid(
        ReadSettings settings,
        List<String> names,
        List<Integer> places,
        List<NumberRow> lines,
        long headerLine,
        int left,
        boolean isLabelled,
        boolean cornerless,
        boolean mayBeBlock,
        char separator) {
    /** The column's name, or V1, V2 and so on. */
    String name(int column) {
        return column < names.size() ? names.get(column) : "V" + (column + 1);
    }

    /** NaN beyond the last row too. */
    double value(int row, int column) {
        return row < lines.size() ? lines.get(row).value(column) : Double.NaN;
    }

    String label(int row) {
        return lines.get(row).label();
    }

    void relabel(int row, String label) {
        NumberRow line = lines.get(row);
        lines.set(row, new NumberRow(line.number(), label, line.values(), line.texts()));
    }

    int height() {
        return lines.size();
    }

    int width() {
        return names.isEmpty()
                ? lines.stream().mapToInt(NumberRow::knownEnd).max().orElse(0)
                : names.size();
    }

    boolean isSheet() {
        return separator == Row.SHEET;
    }

    boolean hasBothLabels() {
        return isLabelled && headerLine > 0;
    }

    /** How many cells of a row or a column pass the test. */
    long count(boolean row, int at, BiPredicate<NumberRow, Integer> test) {
        IntStream cells = IntStream.range(0, row ? lines.get(at).end() : lines.size());
        return cells.filter(k -> test.test(lines.get(row ? at : k), row ? k : at))
                .count();
    }

    /** Whether the row or column has words and no number. */
    boolean isWords(boolean row, int at) {
        return !hasNumber(row, at) && count(row, at, NumberRow::isWord) > 0;
    }

    boolean hasNumber(boolean row, int at) {
        return count(row, at, (line, j) -> !Double.isNaN(line.value(j))) > 0;
    }

    /** Whether a gap sets the row or column apart from the one before it. The whole file may be double-spaced. */
    boolean isApart(boolean row, int at) {
        long step = row ? line(0) - headerLine : 1;
        return at > 0 && (row ? line(at) - line(at - 1) : place(at) - place(at - 1)) > step;
    }

    long line(int row) {
        return lines.get(row).number();
    }

    private int place(int column) {
        return column < places.size() ? places.get(column) : left + column;
    }

    /** Drops the rows and columns that an option names, and the columns with neither a name nor a number. */
    void tidy(Notes notes) {
        Skipped asked = new Skipped();
        Stream.concat(lines.stream().map(NumberRow::label), names.stream())
                .filter(settings::skips)
                .forEach(asked::add);
        asked.note("Rows and columns that were skipped, as asked", notes);
        IntStream words = IntStream.range(0, names.size()).filter(j -> name(j).isEmpty() && isWords(false, j));
        notes.skip("Columns of words without a name that were skipped", words.count());
        IntPredicate columns = j -> name(j).isEmpty() ? !hasNumber(false, j) : settings.skips(name(j));
        drop(i -> settings.skips(label(i)), columns);
    }

    void drop(IntPredicate rows, IntPredicate columns) {
        int[] rest = IntStream.range(0, names.size()).filter(columns.negate()).toArray();
        retain(lines, IntStream.range(0, lines.size()).filter(rows.negate()).toArray());
        if (rest.length < names.size()) {
            lines.replaceAll(line ->
                    line.select(Arrays.stream(rest).filter(j -> j < line.end()).toArray()));
            retain(names, rest);
            retain(places, rest);
        }
        if (lines.isEmpty() || (headerLine > 0 && names.isEmpty())) {
            String fault = "No numbers are left to read.";
            throw settings.skipped().isEmpty()
                    ? new InvalidTableException(Code.EMPTY, fault + " " + Advice.EXPECTED)
                    : new InvalidTableException(Code.EMPTY, fault).with(Remedy.omit(Option.SKIP));
        }
    }

    private static <T> void retain(List<T> list, int[] indices) {
        List<T> kept = Arrays.stream(indices).mapToObj(list::get).toList();
        list.clear();
        list.addAll(kept);
    }

    /** Checks the labels and replaces each guess by its cell's value, now that only variables are left. */
    void read(NumberReader numbers) {
        IntStream.range(0, lines.size()).forEach(this::requireLabel);
        IntStream.range(0, names.size()).forEach(this::requireName);
        for (int i = 0; i < lines.size(); i++) {
            NumberRow line = lines.get(i);
            String label = line.label().isEmpty() ? name(i) : line.label();
            for (int j = 0; j < line.texts().length; j++) {
                if (!line.kept(j).isEmpty()) {
                    Row cell = new Row(line.number(), List.of(line.kept(j)), separator);
                    line.values()[j] = numbers.read(cell, 0, label, name(j));
                }
            }
        }
    }

    /** Refuses a column that has no name, or that of an earlier one. */
    void requireName(int column) {
        int earlier = names.indexOf(names.get(column));
        int first = cornerless ? 0 : 1;
        if (names.get(column).isEmpty()) {
            String cell = "cell " + (place(column) + 1);
            throw new InvalidTableException(
                    Code.NAME, headerLine, cell + " is empty, but its column has numbers. Give it a name.");
        }
        if (earlier < column) {
            throw new InvalidTableException(
                    Code.NAME,
                    headerLine,
                    "cells " + (place(earlier) + first) + " and " + (place(column) + first) + " are both "
                            + Cell.quoted(name(column)) + ". The header must give each variable a name of its own.");
        }
    }

    /** Refuses a row that has the label of an earlier one. */
    void requireLabel(int row) {
        for (int i = 0; isLabelled && i < row; i++) {
            if (label(i).equals(label(row))) {
                throw new InvalidTableException(
                        Code.NAME,
                        line(row),
                        "the row starts with " + Cell.quoted(label(row)) + ", as line " + line(i)
                                + " does. Give each variable one row, and a name of its own.");
            }
        }
    }

    /** The refusal of a row under these many rows and columns. */
    InvalidTableException ended(long line, String start, int rows, int columns) {
        return new InvalidTableException(
                        Code.LAYOUT,
                        line,
                        "the row that starts with " + Cell.quoted(start)
                                + " has numbers, but the table has ended. Give it a" + " column too.")
                .with(Remedy.use(Option.RANGE, range(0, 0, rows - 1, columns - 1))
                        .when("To choose this one of several tables"));
    }

    /** These rows and columns, with the labels that touch them. */
    String range(int top, int first, int bottom, int last) {
        boolean side = isLabelled && first == 0;
        boolean headed = headerLine > 0 && top == 0 && !(cornerless && last < names.size() - 1);
        return RowChecks.range(
                settings, headed ? headerLine : line(top), side ? left - 1 : place(first), line(bottom), place(last));
    }
}
