package org.corrfill.formats.layout.pairs;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Words;

/** The column of a list that holds its values: the one that is asked for, or the only one that can. */
final class PairValues {
    private final PairColumns columns;
    private final int width;
    private final boolean chosen;
    private final int column;
    /** Columns of numbers that cannot be the values. */
    private final List<Integer> skipped;
    /** Columns in which a number leaves a doubt. */
    private final int[] rivals;

    PairValues(PairColumns columns) {
        this.columns = columns;
        Head head = columns.head();
        Row top = head.row(columns.start() - (columns.header() == null ? 0 : 1));
        int second = columns.second();
        int next = IntStream.range(second + 1, second + PairColumns.SEARCHED)
                .filter(j -> !top.cell(j).isEmpty() || columns.hasNumbers(j))
                .findFirst()
                .orElse(Math.max(second, columns.likelyValues()));
        width = Math.max(next + 1, RowChecks.gap(top, next));
        List<Integer> numeric = others(0).filter(columns::hasNumbers).boxed().toList();
        boolean named = numeric.stream().anyMatch(this::isTitled);
        boolean fractions = numeric.stream().anyMatch(j -> !isWhole(j));
        List<Integer> asides = numeric.stream()
                .filter(j -> head.areValues() && isAside(j, named, fractions))
                .toList();
        // Numbers before the names, such as the row's, are values only by their title, or if nothing else can be.
        int after = columns.first() + 1;
        List<Integer> possible = numeric.stream()
                .filter(j -> !asides.contains(j) && (isTitled(j) || columns.hasFractions(j)))
                .filter(j -> !Words.isStatistic(columns.title(j)))
                .toList();
        boolean leading = width == second + 1
                || (others(after).noneMatch(this::isTitled)
                        && possible.stream()
                                .anyMatch(
                                        j -> j < after && (isTitled(j) || possible.get(possible.size() - 1) < after)));
        int from = leading ? 0 : after;
        String title = head.settings().column();
        chosen = title != null;
        boolean all = others(from).allMatch(j -> asides.contains(j) || !numeric.contains(j));
        skipped = asides.stream().filter(j -> j >= from && !all && !chosen).toList();
        rivals = others(from).filter(j -> !skipped.contains(j)).toArray();
        column = title != null
                ? named(title)
                : IntStream.of(rivals).filter(numeric::contains).findFirst().orElse(Math.max(next, second + 1));
        if (!chosen && head.areValues() && Words.isTest(columns.title(column))) {
            throw new Refusal(
                    top.line(),
                    columns.shown(column) + " is the title of p-values or counts, and no other column has numbers. Give"
                            + " the correlations, under the title correlation.");
        }
    }

    /** Whether a title says that its column holds the values of a list. */
    static boolean isTitle(String title) {
        return Words.isValueTitle(title) || title.matches("(?i)weights?|sensitivity|r");
    }

    private boolean isTitled(int j) {
        String title = columns.title(j);
        return Words.isCoefficient(title) || (columns.head().areValues() ? Words.isValueTitle(title) : isTitle(title));
    }

    private IntStream others(int from) {
        return IntStream.range(from, width).filter(j -> j != columns.first() && j != columns.second());
    }

    private boolean isWhole(int j) {
        return columns.cells(j).stream().noneMatch(cell -> Math.abs(NumberReader.guess(cell) % 1) > 0);
    }

    /** Tests, statistics beside titled values, and beside fractions a date, a constant count or the row's number. */
    private boolean isAside(int j, boolean named, boolean fractions) {
        String title = columns.title(j);
        String top = columns.cells(j).get(0);
        boolean count = columns.body().size() > 1 && columns.isConstant(j) && NumberReader.guess(top) > 1;
        boolean index = title.isEmpty() && columns.likelyValues() < columns.second();
        return Words.isTest(title)
                || (named && Words.isStatistic(title) && !Words.isRemarkTitle(title))
                || (fractions && isWhole(j) && !isTitled(j) && (count || index || Words.isDate(top)));
    }

    private int named(String title) {
        int[] found = others(0)
                .filter(j -> !title.isEmpty() && columns.title(j).equalsIgnoreCase(title))
                .toArray();
        return found.length == 1
                ? found[0]
                : others(0)
                        .filter(j -> title.equals(String.valueOf(j + 1)))
                        .findFirst()
                        .orElseThrow(() -> new Refusal(
                                "No single column of values is called " + Cell.quoted(title) + ". " + choices(-1)));
    }

    private String choices(int further) {
        return IntStream.of(rivals)
                .filter(j -> j == further || columns.hasNumbers(j))
                .limit(20)
                .mapToObj(j -> columns.title(j).isEmpty() ? String.valueOf(j + 1) : columns.shown(j))
                .collect(Collectors.joining(", ", "Choose one with --column: ", "."));
    }

    int column() {
        return column;
    }

    int width() {
        return width;
    }

    boolean isChosen() {
        return chosen;
    }

    List<Integer> skipped() {
        return skipped;
    }

    /** Refuses a row with another number that could be its value, or a part of it. */
    void requireOne(Row row) {
        for (int j : rivals) {
            if (!chosen && j != column && row.isNumber(j)) {
                throw new Refusal(row.line(), "more than one column holds numbers. " + choices(j));
            }
            // A bare 0 is followed by digits where words belong.
            if (chosen
                    && (j == column || j == column - 1)
                    && (row.cell(j).equals("0") || row.cell(j).equals("-0"))
                    && row.separator() == ','
                    && Words.isRemarkTitle(columns.title(j + 1))
                    && RowChecks.isIndex(row, j + 1)) {
                throw new Refusal(
                        row.line(),
                        "a number seems to be split at its decimal comma. Write it with a point, or in quotes.");
            }
        }
    }
}
