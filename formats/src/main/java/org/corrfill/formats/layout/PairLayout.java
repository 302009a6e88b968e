package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.KnownEntries;
import org.corrfill.formats.entries.PairIndex;
import org.jspecify.annotations.Nullable;

/** Rows of two names and a value. Variables and pairs are ordered by first mention. */
final class PairLayout {
    static final Pattern VALUE_TITLE = Pattern.compile("(?i)cor(?:r|rel|relation)?|cov(?:ariance)?|rho|value");

    private static final int MOST_DEFERRED = 100_000;

    private final @Nullable Row header;
    private final int names;
    private final EntryCollector entries;
    private final boolean chosen;
    private final int column;
    private final int width;
    /** Whether this is a lock file in which 0 stands for a pair that is not locked. */
    private final boolean marked;

    private final PairIndex pairs = new PairIndex();
    /** Repeats that differ, to be judged once the variances are known. */
    private final List<Repeat> deferred = new ArrayList<>();

    private long repeats;

    private record Repeat(Cell cell, int a, int b, double value, double earlier, boolean mirrored) {}

    private PairLayout(
            @Nullable Row header, List<Row> ahead, int names, ReadSettings settings, EntryCollector entries) {
        this.header = header;
        this.names = names;
        this.entries = entries;
        Row top = header == null ? ahead.get(0) : header;
        width = Math.max(names + 3, top.gap(names + 2));
        String title = settings.column();
        chosen = title != null;
        column = title != null
                ? named(title)
                : IntStream.range(names + 2, width)
                        .filter(j -> ahead.stream().anyMatch(row -> row.isNumber(j)))
                        .findFirst()
                        .orElse(names + 2);
        marked = entries.areMarks()
                && (header == null || !VALUE_TITLE.matcher(header.cell(column)).matches())
                && ahead.stream()
                        .allMatch(
                                row -> !row.isNumber(column) || row.cell(column).matches("[01](?:[.,]0+)?"));
        if (!hasTitlesAt(header, names) && settings.layout() != ReadOptions.Layout.PAIRS) {
            requireTwoColumnsOfNames(ahead);
        }
    }

    static KnownEntries read(
            @Nullable Row header, Lookahead rows, int names, ReadSettings settings, EntryCollector entries) {
        int titled = IntStream.range(names, header == null ? 0 : header.end())
                .filter(j -> hasTitlesAt(header, j))
                .findFirst()
                .orElse(names);
        PairLayout list = new PairLayout(header, rows.ahead(), titled, settings, entries);
        if (header == null) {
            entries.note("The list has no header, so its first row is read as a pair.");
        }
        long notes = 0;
        long last = header == null ? 0 : header.line();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (list.isNote(row, row.line() > last + 1)) {
                if (row.hidesEntry() && row.line() == last + 1) {
                    throw row.otherSeparator();
                }
                notes++;
            } else {
                last = row.line();
                list.add(row);
            }
        }
        list.judge();
        list.requireHeaderIsNoPair();
        entries.noteLookalikes();
        entries.note("Rows that repeat an earlier pair and its value", list.repeats);
        entries.note("Rows that were taken as notes", notes);
        if (entries.isEmpty()) {
            throw new Refusal("The file has a header, but no rows. " + LayoutChooser.EXPECTED);
        }
        return entries.finish();
    }

    private static boolean hasTitlesAt(@Nullable Row header, int column) {
        return header != null
                && header.cell(column).equalsIgnoreCase("a")
                && header.cell(column + 1).equalsIgnoreCase("b");
    }

    private void requireTwoColumnsOfNames(List<Row> ahead) {
        for (Row row : ahead) {
            if (row.isNumber(column) && IntStream.range(names + 2, column).anyMatch(row::isText)) {
                throw new Refusal(
                        row.line(),
                        "more than two columns before the value could hold the names. Give those two the titles a"
                                + " and b, choose them with --range, or take the first two with --input-layout pairs.");
            }
        }
    }

    /** A first pair whose value is a word looks like a header, but its names come again. */
    private void requireHeaderIsNoPair() {
        if (header != null
                && !chosen
                && header.isText(column)
                && !hasTitlesAt(header, names)
                && !VALUE_TITLE.matcher(header.cell(column)).matches()
                && (entries.has(header.cell(names)) || entries.has(header.cell(names + 1)))) {
            throw new Refusal(
                    new Cell(header.line(), header.cell(names), header.cell(names + 1), header.cell(column)),
                    "is not a number. Correct it, or if this row is the header, name that column with --column.");
        }
    }

    private int named(String title) {
        int[] found = IntStream.range(names + 2, width)
                .filter(j -> header != null && header.cell(j).equalsIgnoreCase(title))
                .toArray();
        if (found.length == 1) {
            return found[0];
        }
        return IntStream.range(names + 2, width)
                .filter(j -> title.equals(String.valueOf(j + 1)))
                .findFirst()
                .orElseThrow(() ->
                        new Refusal("No single column of values is called " + Cell.quoted(title) + ". " + choices()));
    }

    private String choices() {
        return "Choose one with --column: "
                + IntStream.range(names + 2, width)
                        .limit(20)
                        .mapToObj(j -> header == null ? String.valueOf(j + 1) : Cell.quoted(header.cell(j)))
                        .collect(Collectors.joining(", "))
                + ".";
    }

    /** Words that name no variable and leave the place of the value empty, or that are marked as a remark. */
    private boolean isNote(Row row, boolean apart) {
        if (row.isNumber(column) && (row.separator() != ' ' || row.end() <= width)) {
            return false;
        }
        boolean unpaired = row.cell(names + 1).isEmpty()
                || (row.size() <= column && (row.isRemark() || (apart && row.separator() != Row.SHEET)))
                || (row.separator() == ' ' && row.isText(column) && (apart || row.end() > width))
                || (row.isRemark() && (row.isText(column) || row.separator() == ' '))
                || row.cell(names).endsWith(":");
        return unpaired && row.isProse() && !entries.has(row.cell(names)) && !entries.has(row.cell(names + 1));
    }

    private void add(Row row) {
        row.requireEnd(width);
        if (row.size() <= column && row.separator() != Row.SHEET) {
            throw row.tooShort(width);
        }
        for (int j = names + 2; !chosen && j < width; j++) {
            if (j != column && row.isNumber(j)) {
                throw new Refusal(row.line(), "more than one column holds numbers. " + choices());
            }
        }
        String first = row.name(names);
        String second = row.name(names + 1);
        entries.at(row.line());
        int a = entries.variable(first);
        int b = entries.variable(second);
        double value = entries.numbers().read(row, column, first, second);
        Cell cell = new Cell(row.line(), first, second, row.cell(column));
        if (Double.isNaN(value) || (marked && value == 0)) {
            return;
        }
        if (a == b) {
            entries.diagonal(a, cell, value);
            return;
        }
        entries.offDiagonal(cell, value);
        int pair = pairs.putIfAbsent(a, b);
        if (pair < 0) {
            entries.quote(cell);
            entries.addPair(a, b, value);
        } else if (value == entries.value(pair)) {
            repeats++;
        } else {
            deferred.add(new Repeat(cell, a, b, value, entries.value(pair), entries.isMirrored(pair, a)));
            if (deferred.size() == MOST_DEFERRED) {
                judge();
            }
        }
    }

    private void judge() {
        for (Repeat repeat : deferred) {
            if (repeat.mirrored) {
                if (!entries.mirror(repeat.a, repeat.b, repeat::cell, repeat.value, repeat.earlier)) {
                    throw entries.asymmetry(repeat.cell, repeat.value, repeat.earlier);
                }
            } else if (!entries.agree(repeat.a, repeat.b, repeat.value, repeat.earlier)) {
                throw EntryCollector.disagreement(repeat.cell, repeat.earlier);
            }
        }
        deferred.clear();
    }
}
