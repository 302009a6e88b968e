package org.corrfill.formats.layout;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.KnownEntries;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a square or a triangle, and finds the variable of each row and column. */
final class SquareLayout {
    private static final int TEXTS_KEPT = 100_000;
    private static final Pattern STATISTIC = Pattern.compile(
            "(?i)(?:means?|m|average|median|s\\.?d|std|stdev|standard|var|variance|vol|volatility|n|alpha|total)\\b.*");

    private final ReadSettings settings;
    private final EntryCollector entries;
    private final boolean labelled;
    private final List<String> columns = new ArrayList<>();
    /** Memory grows with the rows read, not with the header's claim. */
    private final List<NumberRow> lines = new ArrayList<>();

    private final DefaultNames defaultNames = new DefaultNames();

    private int left;
    private char separator;
    private long cells;

    private SquareLayout(boolean labelled, ReadSettings settings, EntryCollector entries) {
        this.labelled = labelled;
        this.settings = settings;
        this.entries = entries;
    }

    static KnownEntries read(
            @Nullable Row header, Lookahead rows, boolean labelled, ReadSettings settings, EntryCollector entries) {
        if (rows.ahead().isEmpty()) {
            throw new Refusal("The file has no rows of numbers. " + LayoutChooser.EXPECTED);
        }
        SquareLayout square = new SquareLayout(labelled, settings, entries);
        entries.at(header == null ? 0 : header.line());
        square.locate(header, rows.ahead());
        Row row = rows.next();
        long headings = 0;
        while (row != null && (square.takes(row) || square.isBareLabel(row))) {
            Row next = rows.next();
            if (next != null && square.isBareLabel(row) && square.isAwaited(next)) {
                headings++;
            } else if (square.takes(row)) {
                square.add(row);
            } else {
                rows.putBack(next);
                break;
            }
            row = next;
        }
        entries.note("Rows within the table that were taken as headings", headings);
        entries.note("Rows under the table that were taken as notes", rows.skipNotes(row));
        square.arrange().addTo(entries);
        return entries.finish();
    }

    /** Finds the first column of numbers, and the columns' names. */
    private void locate(@Nullable Row header, List<Row> ahead) {
        Row first = ahead.get(0);
        separator = first.separator();
        if (labelled) {
            left = first.start() + 1;
        } else if (header != null) {
            left = header.start();
        } else {
            left = ahead.stream()
                    .filter(row -> row.texts() == 0)
                    .mapToInt(Row::start)
                    .min()
                    .orElse(first.start());
        }
        if (header == null) {
            return;
        }
        int from = labelled && lacksCorner(header, ahead) ? left - 1 : left;
        Map<String, Integer> seen = new HashMap<>();
        for (int column = from; column < Math.max(from + 1, header.gap(from)); column++) {
            String name = header.name(column);
            Integer earlier = seen.put(name, column);
            if (earlier != null) {
                throw new Refusal(
                        header.line(),
                        "cells " + (earlier + 1) + " and " + (column + 1) + " are both " + Cell.quoted(name)
                                + ". The header must give each variable a name of its own.");
            }
            columns.add(name);
        }
    }

    /** R, and text lined up with spaces, put the first column's name above the labels. */
    private boolean lacksCorner(Row header, List<Row> ahead) {
        String corner = header.cell(left - 1);
        if (corner.isEmpty() || header.cells().lastIndexOf(corner) >= left) {
            return false;
        }
        return ahead.stream().anyMatch(row -> row.cell(left - 1).equals(corner))
                || (!header.cells().contains(ahead.get(0).cell(left - 1))
                        && ahead.stream().anyMatch(row -> row.end() == header.end() + 1 && row.isNumber(header.end())));
    }

    /** Whether the row has only a label, and one that the header lacks. */
    private boolean isBareLabel(Row row) {
        return labelled && row.end() == left && row.start() == left - 1 && !columns.contains(row.name(left - 1));
    }

    private boolean isAwaited(Row row) {
        return lines.size() < columns.size() && !row.cell(left - 1).isEmpty() && columns.contains(row.name(left - 1));
    }

    /** Whether a row without numbers, in a table without a header, is needed or marks its entries as unknown. */
    private boolean isUnknownRow(Row row) {
        return row.texts() == 1
                && row.isText(left - 1)
                && row.numbers() == 0
                && !row.isRemark()
                && (row.end() > left
                        || lines.isEmpty()
                        || lines.stream().anyMatch(line -> line.knownEnd() > lines.size()));
    }

    /**
     * Papers leave out the last column of a lower triangle. A row of means can look the same, so the row must go on
     * with the numbering, or else be the only use of the last column.
     */
    private boolean isRowWithoutColumn(Row row, String label) {
        int n = columns.size();
        return row.numbers() > 0
                && !columns.contains(label)
                && new Triangles(lines, separator).isLower()
                && (label.matches("\\(?" + (n + 1) + "\\b.*")
                        || (lines.get(n - 1).knownEnd() < n
                                && !STATISTIC.matcher(label).matches()));
    }

    private boolean takes(Row row) {
        if (columns.isEmpty() && labelled && isUnknownRow(row)) {
            return true;
        }
        if (columns.isEmpty() || !labelled) {
            boolean full = !columns.isEmpty() && lines.size() == columns.size();
            return !full && !(row.texts() > 0 && row.isProse() && (!labelled || row.numbers() == 0 || row.isRemark()));
        }
        String label = row.cell(left - 1).isEmpty() ? "" : row.name(left - 1);
        if (lines.size() < columns.size()) {
            // A triangle without its diagonal may be one row short, and then comes a note.
            return lines.isEmpty()
                    || lines.size() < columns.size() - 1
                    || columns.contains(label)
                    || !columns.contains(lines.get(lines.size() - 1).label())
                    || !row.isProse()
                    || (row.numbers() > 0 && !row.isRemark());
        }
        // An upper triangle without its diagonal may end with the bare label of its last column.
        return lines.size() == columns.size()
                && (label.equals(columns.get(columns.size() - 1)) || isRowWithoutColumn(row, label));
    }

    private void add(Row row) {
        if (lines.size() > Limits.COLUMNS) {
            throw Limits.passed(row.line(), "the square has more rows than", Limits.COLUMNS + " variables");
        }
        for (int column = 0; column < left - (labelled ? 1 : 0); column++) {
            if (row.isNumber(column)) {
                throw new Refusal(row.line(), "a number lies to the left of the table. Choose the table with --range.");
            }
        }
        String label = labelled ? row.name(left - 1) : name(lines.size());
        int end = row.size();
        if (!columns.isEmpty()) {
            row.requireEnd(left + columns.size());
            end = Math.min(end, left + columns.size());
        }
        double[] values = new double[Math.max(0, end - left)];
        for (int j = 0; j < values.length; j++) {
            values[j] = entries.numbers().read(row, left + j, label, name(j));
        }
        cells += values.length;
        List<String> texts = cells > TEXTS_KEPT ? null : row.cells().subList(Math.min(left, end), end);
        lines.add(new NumberRow(row.line(), label, values, 0, texts));
    }

    private String name(int column) {
        return column < columns.size() ? columns.get(column) : defaultNames.get(column);
    }

    private AlignedSquare arrange() {
        if (lines.isEmpty()) {
            throw new Refusal("The file has no rows of numbers. " + LayoutChooser.EXPECTED);
        }
        if (labelled) {
            requireDistinctLabels();
        }
        Triangles triangles = new Triangles(lines, separator);
        if (columns.isEmpty() && !labelled) {
            return triangles.unlabelled(settings.layout(), entries);
        }
        List<String> labels = lines.stream().map(NumberRow::label).toList();
        if (columns.isEmpty()) {
            return triangles.under(labels);
        }
        return labelled ? byLabels(labels, triangles) : triangles.under(columns);
    }

    private void requireDistinctLabels() {
        Map<String, NumberRow> seen = new HashMap<>();
        for (NumberRow line : lines) {
            NumberRow earlier = seen.put(line.label(), line);
            if (earlier != null) {
                throw new Refusal(
                        line.number(),
                        "the row starts with " + Cell.quoted(line.label()) + ", as line " + earlier.number()
                                + " does. Give each variable one row, and a name of its own.");
            }
        }
    }

    private AlignedSquare byLabels(List<String> labels, Triangles triangles) {
        int n = columns.size();
        int m = labels.size();
        Set<String> known = new HashSet<>(columns);
        if (known.containsAll(labels)) {
            if (m == n && !labels.equals(columns)) {
                Map<String, NumberRow> byLabel =
                        lines.stream().collect(Collectors.toMap(NumberRow::label, line -> line));
                lines.clear();
                columns.forEach(name -> lines.add(Objects.requireNonNull(byLabel.get(name))));
                return triangles.inPlace(columns);
            }
            if (m == n) {
                return triangles.under(columns);
            }
            if (labels.equals(columns.subList(1, n)) && triangles.isLower()) {
                return triangles.belowDiagonal(columns);
            }
            if (labels.equals(columns.subList(0, n - 1)) && triangles.hasBlankDiagonal()) {
                return triangles.under(columns);
            }
            known.removeAll(Set.copyOf(labels));
            throw Triangles.endsBefore(
                    columns.stream().filter(known::contains).findFirst().orElseThrow());
        }
        if (m == n + 1 && triangles.isLower() && !known.contains(labels.get(n))) {
            boolean numbered = columns.stream().allMatch(name -> name.matches("\\(?\\d+[.)]?"));
            if (numbered || labels.subList(0, n).equals(columns)) {
                return triangles.lacksLastColumn(labels);
            }
        }
        // A triangle without its diagonal needs no first row and no last column, or the other way round.
        if (m == n && n > 1 && labels.subList(0, n - 1).equals(columns.subList(1, n)) && triangles.isLower()) {
            return triangles.belowDiagonal(
                    Stream.concat(Stream.of(columns.get(0)), labels.stream()).toList());
        }
        if (m >= n && n > 1 && labels.subList(1, m).equals(columns.subList(0, m - 1))) {
            return triangles.aboveDiagonal(
                    Stream.concat(Stream.of(labels.get(0)), columns.stream()).toList());
        }
        return byPosition(labels, known, triangles);
    }

    /** Labels that differ throughout are abbreviations or numbers. If only some differ, it is a mistake. */
    private AlignedSquare byPosition(List<String> labels, Set<String> known, Triangles triangles) {
        Set<String> letters = known.stream().map(SquareLayout::letters).collect(Collectors.toSet());
        boolean shared = labels.stream().anyMatch(label -> letters.contains(letters(label)));
        for (int i = 0; i < labels.size(); i++) {
            if (i >= columns.size() || (shared && !letters(labels.get(i)).equals(letters(columns.get(i))))) {
                NumberRow stranger = lines.stream()
                        .filter(line -> !known.contains(line.label()))
                        .findFirst()
                        .orElseThrow();
                throw new Refusal(
                        stranger.number(),
                        "the row starts with " + Cell.quoted(stranger.label()) + ", which is not in the header. "
                                + LayoutChooser.EXPECTED);
            }
        }
        if (labels.size() < columns.size()) {
            throw Triangles.endsBefore(columns.get(labels.size()));
        }
        boolean numbered = labels.stream().allMatch(NumberReader::isNumber);
        entries.note("The rows and the columns have different labels. They are matched by position, and named as the "
                + (numbered ? "columns" : "rows") + " are.");
        return triangles.under(numbered ? columns : labels);
    }

    /** What is left of a name when R has made it an identifier. */
    private static String letters(String name) {
        String letters = Normalizer.normalize(name, Normalizer.Form.NFC)
                .replaceAll("[^\\p{L}\\p{N}]", "")
                .toLowerCase(Locale.ROOT);
        return letters.replaceFirst("^x(?=\\d)", "");
    }
}
