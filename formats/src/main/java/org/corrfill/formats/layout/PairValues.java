package org.corrfill.formats.layout;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;

/** The column of a list that holds its values, and the other columns of numbers. */
final class PairValues {
    private final PairColumns columns;
    private final int from;
    private final int width;
    private final boolean chosen;
    private final int column;
    /** Columns of numbers that cannot be the values. */
    private final Set<Integer> skipped = new LinkedHashSet<>();

    PairValues(Head head, PairColumns columns) {
        this.columns = columns;
        Row header = columns.header();
        Row top = header == null ? head.row(columns.start().start()) : header;
        int second = columns.second();
        boolean before = columns.start().valueFirst();
        int next = IntStream.range(second + 1, second + PairColumns.SEARCHED)
                .filter(j -> !top.cell(j).isEmpty() || hasNumbers(j))
                .findFirst()
                .orElse(second + 1);
        from = before ? head.left() : columns.first() + 1;
        width = before ? RowChecks.gap(top, second) : Math.max(next + 1, RowChecks.gap(top, next));
        List<Integer> numeric = candidates().filter(this::hasNumbers).boxed().toList();
        String title = head.settings().column();
        chosen = title != null;
        if (head.areValues() || before) {
            skipOthers(numeric, before);
        }
        column = title != null
                ? named(title)
                : numeric.stream().filter(j -> !skipped.contains(j)).findFirst().orElse(before ? from : next);
        if (!chosen && head.areValues() && Words.isTest(columns.title(column))) {
            throw new Refusal(
                    top.line(),
                    columns.shown(column) + " is the title of p-values or counts, and no other column has numbers. Give"
                            + " the correlations, under the title correlation.");
        }
    }

    private IntStream candidates() {
        return IntStream.range(from, width).filter(j -> j != columns.first() && j != columns.second());
    }

    private boolean hasNumbers(int j) {
        return columns.body().stream().anyMatch(row -> row.isNumber(j));
    }

    private void skipOthers(List<Integer> numeric, boolean before) {
        boolean named = numeric.stream().anyMatch(j -> Words.isCoefficient(columns.title(j)));
        boolean fractions = columns.body().stream()
                .anyMatch(row -> numeric.stream().anyMatch(j -> Math.abs(NumberReader.guess(row.cell(j)) % 1) > 0));
        for (int j : numeric) {
            String title = columns.title(j);
            boolean whole = columns.body().stream().allMatch(row -> NumberReader.guess(row.cell(j)) % 1 == 0);
            Row top = columns.body().get(0);
            boolean constant =
                    columns.body().size() > 1 && columns.isConstant(j) && NumberReader.guess(top.cell(j)) > 1;
            boolean aside = whole && (constant || Words.isDate(top.cell(j)) || (before && title.isEmpty()));
            if (Words.isTest(title)
                    || (named && Words.isStatistic(title) && !Words.isRemarkTitle(title))
                    || (aside && fractions && !Words.isCoefficient(title) && !Words.isValueTitle(title))) {
                skipped.add(j);
            }
        }
        if (skipped.size() == numeric.size()) {
            skipped.clear();
        }
    }

    private int named(String title) {
        int[] found = candidates()
                .filter(j -> !title.isEmpty() && columns.title(j).equalsIgnoreCase(title))
                .toArray();
        if (found.length == 1) {
            return found[0];
        }
        return candidates()
                .filter(j -> title.equals(String.valueOf(j + 1)))
                .findFirst()
                .orElseThrow(() ->
                        new Refusal("No single column of values is called " + Cell.quoted(title) + ". " + choices(-1)));
    }

    private String choices(int further) {
        return "Choose one with --column: "
                + candidates()
                        .filter(j -> j == further || (hasNumbers(j) && !skipped.contains(j)))
                        .limit(20)
                        .mapToObj(j -> columns.title(j).isEmpty() ? String.valueOf(j + 1) : columns.shown(j))
                        .collect(Collectors.joining(", "))
                + ".";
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

    Set<Integer> skipped() {
        return chosen ? Set.of() : skipped;
    }

    /** Refuses a row with another number that could be its value, or a part of it. */
    void requireOne(Row row) {
        for (int j = from; !chosen && j < width; j++) {
            if (j != column
                    && j != columns.first()
                    && j != columns.second()
                    && row.isNumber(j)
                    && !skipped.contains(j)) {
                throw new Refusal(row.line(), "more than one column holds numbers. " + choices(j));
            }
        }
        if (chosen && (isSplit(row, column) || (column > from && isSplit(row, column - 1)))) {
            throw new Refusal(
                    row.line(),
                    "a number seems to be split at its decimal comma. Write it with a point, or in quotes.");
        }
    }

    /** Whether a bare 0 is followed by digits where words belong. */
    private boolean isSplit(Row row, int at) {
        return (row.cell(at).equals("0") || row.cell(at).equals("-0"))
                && row.separator() == ','
                && Words.isRemarkTitle(columns.title(at + 1))
                && RowChecks.isIndex(row, at + 1);
    }
}
