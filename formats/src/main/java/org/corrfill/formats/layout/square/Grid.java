package org.corrfill.formats.layout.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.Tag;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Skipped;
import org.corrfill.formats.layout.rows.Words;
import org.jspecify.annotations.Nullable;

/** A table's rows of numbers and the names of its columns, before anyone knows which of them are variables. */
final class Grid {
    private final ReadSettings settings;

    /** None without a header, and blank where it has a gap. */
    private final List<String> names = new ArrayList<>();

    /** The column in the file of each one that the header covers. */
    private final List<Integer> places = new ArrayList<>();

    private final List<String> defaults = new ArrayList<>();
    private final List<NumberRow> lines = new ArrayList<>();
    private final long headerLine;
    private final int left;
    private final boolean labelled;
    private final boolean cornerless;
    private final boolean block;
    private final char separator;

    Grid(Head head, @Nullable Row header, List<Row> ahead, int left, boolean labelled) {
        this.settings = head.settings();
        this.left = left;
        this.labelled = labelled;
        separator = ahead.get(0).separator();
        headerLine = header == null ? 0 : header.line();
        boolean both = header != null && labelled;
        cornerless = header != null && labelled && lacksCorner(header, ahead, left);
        block = header != null && both && head.isGiven(ReadOptions.Layout.BLOCK) && !RowChecks.isNumbered(header);
        for (int j = cornerless ? left - 1 : left; header != null && (j < header.end() || names.isEmpty()); j++) {
            places.add(left + names.size());
            names.add(j < header.end() && header.cell(j).isEmpty() ? "" : header.name(j));
        }
    }

    /** R, and text lined up with spaces, put the first column's name above the labels. */
    private static boolean lacksCorner(Row header, List<Row> ahead, int left) {
        String corner = header.cell(left - 1);
        if (corner.isEmpty() || header.cells().lastIndexOf(corner) >= left) {
            return false;
        }
        int end = header.end();
        return RowChecks.column(ahead, left - 1).contains(corner)
                || ((Words.isStatistic(corner)
                                || !header.cells().contains(ahead.get(0).cell(left - 1)))
                        && ahead.stream().anyMatch(row -> row.end() == end + 1 && row.isNumber(end)));
    }

    ReadSettings settings() {
        return settings;
    }

    List<String> names() {
        return names;
    }

    /** The column's name, or V1, V2 and so on. Each is made once, as every cell asks for one. */
    String name(int column) {
        while (names.size() <= column && defaults.size() <= column) {
            defaults.add("V" + (defaults.size() + 1));
        }
        return (column < names.size() ? names : defaults).get(column);
    }

    List<NumberRow> lines() {
        return lines;
    }

    double value(int row, int column) {
        return lines.get(row).value(column);
    }

    int width() {
        return names.isEmpty()
                ? lines.stream().mapToInt(NumberRow::knownEnd).max().orElse(0)
                : names.size();
    }

    int left() {
        return left;
    }

    long headerLine() {
        return headerLine;
    }

    char separator() {
        return separator;
    }

    boolean isLabelled() {
        return labelled;
    }

    boolean hasBothLabels() {
        return labelled && headerLine > 0;
    }

    /** Whether a block is asked for, and the labels allow one. */
    boolean mayBeBlock() {
        return block;
    }

    /** Whether the column has words and no number. */
    boolean isWords(int column) {
        return !hasNumber(column) && lines.stream().anyMatch(line -> line.isWord(column));
    }

    boolean hasNumber(int column) {
        return lines.stream().anyMatch(line -> !Double.isNaN(line.value(column)));
    }

    /** Whether a gap sets the column apart from the one before it. */
    boolean isApart(int column) {
        return column > 0 && place(column) > place(column - 1) + 1;
    }

    private int place(int column) {
        return column < places.size() ? places.get(column) : left + column;
    }

    /** Drops the rows and columns that an option names, and the columns with neither a name nor a number. */
    void tidy(EntryCollector entries) {
        Skipped asked = new Skipped();
        Stream.concat(lines.stream().map(NumberRow::label), names.stream())
                .filter(this::isSkipped)
                .forEach(asked::add);
        asked.note("Rows and columns that were skipped, as asked", entries);
        if (IntStream.range(0, names.size()).anyMatch(j -> names.get(j).isEmpty() && isWords(j))) {
            entries.skip();
            entries.note("Words in a column without a name were skipped.");
        }
        drop(
                i -> isSkipped(lines.get(i).label()),
                j -> names.get(j).isEmpty() ? !hasNumber(j) : isSkipped(names.get(j)));
        if (lines.isEmpty() || (headerLine > 0 && names.isEmpty())) {
            throw new Refusal("No numbers are left to read. Leave out --skip.");
        }
    }

    private boolean isSkipped(String name) {
        return !name.isEmpty() && settings.skipped().contains(Tag.off(name));
    }

    boolean isKept(String name) {
        return hasBothLabels() && !name.isEmpty() && settings.kept().contains(Tag.off(name));
    }

    void drop(IntPredicate rows, IntPredicate columns) {
        int[] rest = IntStream.range(0, names.size()).filter(columns.negate()).toArray();
        retain(lines, IntStream.range(0, lines.size()).filter(rows.negate()).toArray());
        if (rest.length < names.size()) {
            lines.replaceAll(line -> line.only(rest));
            retain(names, rest);
            retain(places, rest);
        }
    }

    private static <T> void retain(List<T> list, int[] indices) {
        List<T> kept = Arrays.stream(indices).mapToObj(list::get).toList();
        list.clear();
        list.addAll(kept);
    }

    /** Checks the labels and reads the cells, now that all that are left belong to variables. */
    void read(EntryCollector entries) {
        Map<String, Integer> columns = new HashMap<>();
        for (int j = 0; j < names.size(); j++) {
            Integer earlier = columns.put(names.get(j), j);
            if (earlier != null || names.get(j).isEmpty()) {
                throw earlier == null ? unnamed(j) : repeated(earlier, j);
            }
        }
        Map<String, Long> rows = new HashMap<>();
        for (NumberRow line : lines) {
            Long earlier = labelled ? rows.put(line.label(), line.number()) : null;
            if (earlier != null) {
                throw repeated(line.number(), line.label(), earlier);
            }
        }
        for (int i = 0; i < lines.size(); i++) {
            (labelled ? lines.get(i) : lines.get(i).named(name(i))).read(entries.numbers(), this::name, separator);
        }
    }

    Refusal unnamed(int column) {
        return new Refusal(
                headerLine, "cell " + (place(column) + 1) + " is empty, but its column has numbers. Give it a name.");
    }

    Refusal repeated(int one, int other) {
        int first = cornerless ? 0 : 1;
        return new Refusal(
                headerLine,
                "cells " + (place(one) + first) + " and " + (place(other) + first) + " are both "
                        + Cell.quoted(names.get(one)) + ". The header must give each variable a name of its own.");
    }

    static Refusal repeated(long line, String label, long earlier) {
        return new Refusal(
                line,
                "the row starts with " + Cell.quoted(label) + ", as line " + earlier
                        + " does. Give each variable one row, and a name of its own.");
    }

    static Refusal ended(long line, String start, String range) {
        return new Refusal(
                line,
                "the row that starts with " + Cell.quoted(start) + " has numbers, but the table has ended. Give it a"
                        + " column too, or if there are several tables, choose one, as with --range " + range + ".");
    }

    /** All rows so far, as the option --range names them. */
    String range() {
        return range(0, 0, lines.size() - 1, Math.max(1, width()) - 1);
    }

    /** These rows and columns, with the labels that touch them. */
    String range(int top, int first, int bottom, int last) {
        boolean side = labelled && first == 0;
        boolean headed = headerLine > 0 && top == 0 && !(cornerless && last < names.size() - 1);
        return RowChecks.range(
                settings,
                headed ? headerLine : lines.get(top).number(),
                side ? left - 1 : place(first),
                lines.get(bottom).number(),
                place(last));
    }
}
