package org.corrfill.formats.layout;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.entries.EntryCollector;

/** Finds the variable of each row and column of a square, by their labels or else by their places. */
final class SquareLabels {
    private static final Pattern NUMBERING = Pattern.compile("\\(?\\d+(?:\\.0|[.)])?");

    private final List<String> columns;
    private final List<NumberRow> lines;
    private final char separator;
    private final EntryCollector entries;

    SquareLabels(List<String> columns, List<NumberRow> lines, char separator, EntryCollector entries) {
        this.columns = columns;
        this.lines = lines;
        this.separator = separator;
        this.entries = entries;
    }

    /** Whether the name is only a number such as 3, 3. or (3), as above the columns of a table in a paper. */
    static boolean isNumbering(String name) {
        return NUMBERING.matcher(name).matches();
    }

    AlignedSquare align(boolean labelled, ReadOptions.Layout layout) {
        if (labelled) {
            requireDistinctLabels();
        }
        Triangles triangles = new Triangles(lines, separator);
        if (columns.isEmpty() && !labelled) {
            return triangles.unlabelled(layout == ReadOptions.Layout.BLOCK ? ReadOptions.Layout.AUTO : layout, entries);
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
            boolean numbered = columns.stream().allMatch(SquareLabels::isNumbering);
            if (numbered || labels.subList(0, n).equals(columns)) {
                return triangles.lacksLastColumn(labels);
            }
        }
        // A triangle without its diagonal needs no first row and no last column, or the other way round.
        if (m == n && n > 1 && labels.subList(0, n - 1).equals(columns.subList(1, n)) && triangles.isLower()) {
            return triangles.belowDiagonal(
                    Stream.concat(Stream.of(columns.get(0)), labels.stream()).toList());
        }
        if ((m == n || m == n + 1) && n > 1 && labels.subList(1, m).equals(columns.subList(0, m - 1))) {
            return firstRowLacksColumn(labels, triangles);
        }
        return byPosition(labels, known, triangles);
    }

    /** The first row starts an upper triangle, or else holds a statistic under a name that is not known as one. */
    private AlignedSquare firstRowLacksColumn(List<String> labels, Triangles triangles) {
        int m = labels.size();
        boolean whole = m > columns.size();
        boolean ones = lines.get(1).value(0) == 1;
        boolean below = IntStream.range(2, m)
                .anyMatch(i -> IntStream.range(0, i - 1)
                        .anyMatch(j -> Math.abs(lines.get(i).value(j)) > 0));
        boolean large = IntStream.range(0, m - 1)
                .allMatch(j ->
                        lines.get(j + 1).value(j) == 1 && Math.abs(lines.get(0).value(j)) > 1);
        String first = Cell.quoted(labels.get(0));
        if (whole && ones && (below || (large && !entries.areWeights()))) {
            entries.note("The row " + first + " has no column, and was skipped.");
            lines.remove(0);
            return triangles.under(columns);
        }
        if (below && !triangles.isRagged(columns.size())) {
            throw new Refusal(
                    lines.get(0).number(),
                    first + " has a row but no column, and the table is no upper triangle. Give each variable a row"
                            + " and a column, and delete those of statistics.");
        }
        if (ones && (whole || Double.isNaN(lines.get(0).value(m - 1)))) {
            entries.note("Warning: " + first + " has a row but no column, and is read as a"
                    + " variable. If it is a statistic, delete that row.");
        }
        return triangles.aboveDiagonal(
                Stream.concat(Stream.of(labels.get(0)), columns.stream()).toList());
    }

    /** Labels that differ throughout are abbreviations or numbers. If only some differ, it is a mistake. */
    private AlignedSquare byPosition(List<String> labels, Set<String> known, Triangles triangles) {
        Set<String> letters = known.stream().map(Words::letters).collect(Collectors.toSet());
        boolean shared = labels.stream().anyMatch(label -> letters.contains(Words.letters(label)));
        boolean ones = lines.get(0).value(0) == 1;
        String advice = ones || entries.areMarks() || entries.areWeights() ? "" : CrossBlock.ADVICE;
        for (int i = 0; i < labels.size(); i++) {
            if (i >= columns.size()
                    || (shared && !Words.letters(labels.get(i)).equals(Words.letters(columns.get(i))))) {
                NumberRow stranger = lines.stream()
                        .filter(line -> !known.contains(line.label()))
                        .findFirst()
                        .orElseThrow();
                throw new Refusal(
                        stranger.number(),
                        "the row starts with " + Cell.quoted(stranger.label()) + ", which is not in the header. "
                                + LayoutChooser.EXPECTED + (shared ? "" : advice));
            }
        }
        if (labels.size() < columns.size()) {
            throw new Refusal(Triangles.endsBefore(columns.get(labels.size())).getMessage() + (shared ? "" : advice));
        }
        entries.adviseOnDiagonal(shared ? "" : advice);
        boolean numbered = labels.stream().allMatch(NumberReader::isNumber);
        entries.note("The rows and the columns have different labels. They are matched by position, and named as the "
                + (numbered ? "columns" : "rows") + " are.");
        return triangles.under(numbered ? columns : labels);
    }
}
