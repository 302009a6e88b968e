package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a square or a block: their names, and where their cells are among spacers. A column that may hold
 * statistics or remarks is held back as text, since only the last row can show that no variable has its name.
 */
final class SquareColumns {
    private static final int TEXTS_KEPT = 100_000;
    private static final int MOST_HELD = 32;

    private final List<String> names = new ArrayList<>();
    private final List<Integer> places = new ArrayList<>();
    private final List<Integer> spacers = new ArrayList<>();
    private final DefaultNames defaultNames = new DefaultNames();
    /** For each column that is held back, its cell in each row. */
    private final Map<Integer, List<String>> held = new TreeMap<>();

    private final int left;
    private final boolean labelled;
    private final char separator;
    private boolean described;
    private long cells;

    SquareColumns(@Nullable Row header, List<Row> ahead, int left, boolean labelled) {
        this.left = left;
        this.labelled = labelled;
        separator = ahead.get(0).separator();
        if (header != null) {
            Set<String> labels = labelled ? new HashSet<>(RowChecks.column(ahead, left - 1)) : Set.of();
            locate(header, ahead, labels);
            hold(ahead, labels);
        }
    }

    private void locate(Row header, List<Row> ahead, Set<String> labels) {
        int shift = labelled && lacksCorner(header, ahead) ? 1 : 0;
        Map<String, Integer> seen = new HashMap<>();
        int column = afterSpacers(header, ahead, labels, left - shift);
        do {
            String name = header.name(column);
            Integer earlier = seen.put(name, column);
            if (earlier != null) {
                throw new Refusal(
                        header.line(),
                        "cells " + (earlier + 1) + " and " + (column + 1) + " are both " + Cell.quoted(name)
                                + ". The header must give each variable a name of its own.");
            }
            names.add(name);
            places.add(column + shift);
            column = shift == 0 ? afterSpacers(header, ahead, labels, column + 1) : column + 1;
        } while (!header.cell(column).isEmpty());
    }

    /** Passes over blank columns if the table goes on after them. Before the first name they may hold words. */
    private int afterSpacers(Row header, List<Row> ahead, Set<String> labels, int from) {
        int to = from;
        while (to < header.size() && header.cell(to).isEmpty()) {
            to++;
        }
        int next = to;
        if (next == from || next == header.size()) {
            return from;
        }
        List<Row> body = ahead.stream().filter(RowChecks::hasNumber).toList();
        boolean leading = names.isEmpty();
        boolean words =
                body.stream().anyMatch(row -> IntStream.range(from, next).anyMatch(row::isText));
        boolean numbers =
                body.stream().anyMatch(row -> IntStream.range(from, next).anyMatch(row::isNumber));
        boolean goesOn = body.size() > 1
                && !names.contains(header.cell(next))
                && body.stream().noneMatch(row -> row.isText(next))
                && (labels.contains(header.cell(next)) || body.stream().anyMatch(row -> row.isNumber(next)));
        if (numbers || (!leading && (words || !goesOn))) {
            return from;
        }
        described |= words;
        IntStream.range(from, next).forEach(spacers::add);
        return next;
    }

    /** R, and text lined up with spaces, put the first column's name above the labels. */
    private boolean lacksCorner(Row header, List<Row> ahead) {
        String corner = header.cell(left - 1);
        if (corner.isEmpty() || header.cells().lastIndexOf(corner) >= left) {
            return false;
        }
        int end = header.end();
        return ahead.stream().anyMatch(row -> row.cell(left - 1).equals(corner))
                || ((Words.isStatistic(corner)
                                || !header.cells().contains(ahead.get(0).cell(left - 1)))
                        && ahead.stream().anyMatch(row -> row.end() == end + 1 && row.isNumber(end)));
    }

    private void hold(List<Row> ahead, Set<String> labels) {
        List<Row> body = ahead.stream()
                .filter(row -> labelled ? names.contains(row.cell(left - 1)) : RowChecks.hasNumber(row))
                .toList();
        boolean ones = labelled
                && body.size() > 1
                && body.stream()
                        .allMatch(row -> NumberReader.guess(row.cell(place(names.indexOf(row.cell(left - 1))))) == 1);
        for (int j = 0; j < names.size() && held.size() < MOST_HELD; j++) {
            int place = place(j);
            boolean words = body.stream().noneMatch(row -> row.isNumber(place))
                    && body.stream().anyMatch(row -> row.isText(place));
            boolean large = ones && body.stream().allMatch(row -> Math.abs(NumberReader.guess(row.cell(place))) > 1);
            if (!labels.contains(names.get(j)) && (words || large || Words.isStatistic(names.get(j)))) {
                held.put(j, new ArrayList<>());
            }
        }
    }

    /** The names in the header, which are none if there is no header. */
    List<String> names() {
        return names;
    }

    /** The names that are surely those of variables. */
    List<String> certain() {
        return held.isEmpty()
                ? names
                : IntStream.range(0, names.size())
                        .filter(j -> !held.containsKey(j))
                        .mapToObj(names::get)
                        .toList();
    }

    boolean isHeld(String name) {
        return held.keySet().stream().anyMatch(j -> names.get(j).equals(name));
    }

    /** The first column after the labels. */
    int left() {
        return left;
    }

    /** One past the last column of the header. */
    int end() {
        return place(names.size() - 1) + 1;
    }

    String name(int column) {
        return column < names.size() ? names.get(column) : defaultNames.get(column);
    }

    private int place(int column) {
        return spacers.isEmpty() ? left + column : places.get(column);
    }

    /** Reads the next row's numbers, but for those held back. */
    NumberRow read(Row row, String label, EntryCollector entries) {
        for (int column = 0; column < left - (labelled ? 1 : 0); column++) {
            if (row.isNumber(column)) {
                throw new Refusal(row.line(), "a number lies to the left of the table. Choose the table with --range.");
            }
        }
        for (int column : spacers) {
            if (row.isNumber(column)) {
                throw new Refusal(row.line(), "cell " + (column + 1) + " has a number, but its column has no name.");
            }
        }
        int count = Math.max(0, row.size() - left);
        if (!names.isEmpty()) {
            RowChecks.requireEnd(row, end());
            count = Math.min(count, names.size());
            while (count > 0 && place(count - 1) >= row.size()) {
                count--;
            }
        }
        double[] values = new double[count];
        boolean all = held.isEmpty();
        for (int j = 0; j < count; j++) {
            values[j] =
                    all || !held.containsKey(j) ? entries.numbers().read(row, place(j), label, name(j)) : Double.NaN;
        }
        held.forEach((j, texts) -> texts.add(kept(row.cell(place(j)))));
        cells += count;
        List<String> texts = cells > TEXTS_KEPT
                ? null
                : IntStream.range(0, count).mapToObj(j -> row.cell(place(j))).toList();
        return new NumberRow(row.line(), label, values, 0, texts);
    }

    /** A long remark is cut short, as all that matters is that it is no number. */
    private static String kept(String text) {
        return text.length() > 100 && !NumberReader.isNumber(text) ? Cell.shown(text) : text;
    }

    /**
     * Drops the held columns of a square that are not variables, and reads the others. Line {@code last} is the lowest.
     */
    void settle(List<NumberRow> lines, int last, EntryCollector entries) {
        Set<Integer> dropped = new HashSet<>();
        if (!held.isEmpty()) {
            Set<String> labels =
                    lines.stream().map(line -> Words.letters(line.label())).collect(Collectors.toSet());
            held.keySet().stream()
                    .filter(j -> !labelled || !labels.contains(Words.letters(names.get(j))))
                    .forEach(dropped::add);
            int[] rest = IntStream.range(0, names.size())
                    .filter(j -> !dropped.contains(j))
                    .toArray();
            boolean matched = labelled
                    && rest.length > 0
                    && (Arrays.stream(rest).anyMatch(j -> labels.contains(Words.letters(names.get(j))))
                            || Arrays.stream(rest).allMatch(j -> SquareLabels.isNumbering(names.get(j))));
            boolean ones = rest.length == lines.size()
                    && IntStream.range(0, rest.length)
                            .allMatch(i -> lines.get(i).value(rest[i]) == 1);
            if (!ones && !matched) {
                dropped.clear();
            } else if (!ones) {
                dropped.removeIf(j -> completesTriangle(j, lines, last, entries));
            }
        }
        drop(dropped, lines, entries);
    }

    /** A triangle without its diagonal has a first or a last column that no row names. */
    private boolean completesTriangle(int column, List<NumberRow> lines, int last, EntryCollector entries) {
        List<String> texts = held.getOrDefault(column, List.of());
        int row = column == 0 ? 0 : last;
        if ((column > 0 && column < names.size() - 1)
                || Words.isRemarkTitle(names.get(column))
                || texts.stream().anyMatch(text -> !NumberReader.isNumber(text) && !NumberReader.isUnknown(text))) {
            return false;
        }
        long entriesInRow = Arrays.stream(lines.get(row).values())
                        .filter(value -> Math.abs(value) > 0)
                        .count()
                + held.values().stream()
                        .filter(other -> Math.abs(NumberReader.guess(other.get(row))) > 0)
                        .count();
        // The row is there for the sake of a held column, if another row has no column.
        if (entriesInRow > 1
                && Arrays.stream(lines.get(row).values()).allMatch(Double::isNaN)
                && lines.stream().map(NumberRow::label).anyMatch(Predicate.not(Set.copyOf(names)::contains))) {
            throw Asides.doubt(lines.get(row).number(), names.get(column));
        }
        if (entriesInRow <= 1) {
            entries.note(Asides.warning(names.get(column)));
        }
        return entriesInRow <= 1;
    }

    /** In a block no name is on both sides, so only words and unmistakable statistics are dropped. */
    void settleBlock(List<NumberRow> lines, EntryCollector entries) {
        Set<Integer> dropped = new HashSet<>(held.keySet());
        dropped.removeIf(j -> !Words.isSummary(names.get(j)));
        drop(dropped, lines, entries);
    }

    private void drop(Set<Integer> dropped, List<NumberRow> lines, EntryCollector entries) {
        Skipped skipped = new Skipped();
        held.forEach((j, texts) -> {
            if (dropped.contains(j)) {
                skipped.add(names.get(j));
                return;
            }
            for (int i = 0; i < lines.size(); i++) {
                NumberRow line = lines.get(i);
                if (j < line.end()) {
                    Row cell = new Row(line.number(), List.of(texts.get(i)), separator);
                    line.values()[j] = entries.numbers().read(cell, 0, line.label(), names.get(j));
                }
            }
        });
        held.clear();
        if (!dropped.isEmpty()) {
            int[] rest = IntStream.range(0, names.size())
                    .filter(j -> !dropped.contains(j))
                    .toArray();
            lines.replaceAll(line -> line.only(rest));
            List<String> kept = Arrays.stream(rest).mapToObj(names::get).toList();
            names.clear();
            names.addAll(kept);
        }
        skipped.note("Columns of statistics or remarks that were skipped", entries);
        if (described) {
            entries.note("The words between the labels and the numbers were skipped.");
        }
    }
}
