package org.corrfill.formats.layout;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.jspecify.annotations.Nullable;

/**
 * Where a list of pairs starts, and the columns in which its names seem to be.
 *
 * @param header the index of the header, or -1
 * @param start the index of the first pair
 * @param first the column of the first name
 * @param second the column of the second
 * @param valueFirst whether the values come before the second name
 * @param couldBeHeader whether the first pair, whose value is a bare 0, could be a header too
 * @param couldBeSquare whether the rows are so few, and all numbers, that they could be a square too
 */
record PairStart(
        int header,
        int start,
        int first,
        int second,
        boolean valueFirst,
        boolean couldBeHeader,
        boolean couldBeSquare) {

    static PairStart under(Head head, int header) {
        PairStart twins = header + 1 == head.data() && !head.body().isEmpty() ? underTwins(head, texts(head)) : null;
        if (twins != null && twins.header() == header && twins.valueFirst()) {
            return twins;
        }
        int left = head.row(header).start();
        return new PairStart(header, header + 1, left, left + 1, false, false, false);
    }

    static @Nullable PairStart find(Head head) {
        if (head.isGiven(ReadOptions.Layout.SQUARE) || head.isGivenUnlabelled()) {
            return null;
        }
        int left = head.left();
        Row top = head.body().get(0);
        int[] texts = texts(head);
        if (texts.length > 1) {
            PairStart twins = underTwins(head, texts);
            if (twins != null) {
                return twins;
            }
            int value = valueBefore(head, texts);
            if (value >= 0) {
                return from(head, texts[0], texts[1], value, false);
            }
            if (top.size() > texts[1] + 1 && isBlank(head, texts[0] + 1, texts[1])) {
                return from(head, texts[0], texts[1], after(head, texts[1]), false);
            }
        }
        if (head.isText(left + 1) || (isAsked(head) && couldBeNames(head, left))) {
            return from(head, left, left + 1, left + 2, false);
        }
        List<Row> body = head.body();
        if (top.end() != left + 3
                || !body.stream().allMatch(row -> row.end() <= left + 3 && isNumbered(row, left))
                || isSymmetric(body, left)) {
            return null;
        }
        boolean titled =
                head.data() > 0 && Words.isValueTitle(head.row(head.data() - 1).cell(left + 2));
        return from(head, left, left + 1, left + 2, body.size() <= 4 && !titled);
    }

    /** Whether a name in one column is in the other too, as in any list but that of a block. */
    static boolean namesRecur(List<Row> rows, int first, int second) {
        Set<String> names = new HashSet<>(RowChecks.column(rows, first));
        names.removeIf(NumberReader::isUnknown);
        return rows.stream().anyMatch(row -> names.contains(row.cell(second)));
    }

    private static int[] texts(Head head) {
        int left = head.left();
        return IntStream.range(left, Math.min(head.body().get(0).size(), left + PairColumns.SEARCHED))
                .filter(head::isText)
                .toArray();
    }

    /** A list whose names have twin titles, with its values or other numbers before the second name. */
    private static @Nullable PairStart underTwins(Head head, int[] texts) {
        Row above = head.row(Math.max(0, head.data() - 1));
        int end = head.data() == 0 ? 0 : Math.min(above.end(), head.left() + PairColumns.SEARCHED);
        int[] twins = IntStream.range(head.left(), end)
                .filter(a -> IntStream.range(head.left(), end)
                        .anyMatch(b -> a < b
                                ? Words.areTwins(above.cell(a), above.cell(b))
                                : b < a && Words.areTwins(above.cell(b), above.cell(a))))
                .toArray();
        if (twins.length != 2 || texts.length < 2 || !head.isText(twins[0]) || !head.isText(twins[1])) {
            return null;
        }
        int[] numeric = IntStream.range(head.left(), end)
                .filter(j -> !head.isText(j) && hasNumbers(head, j))
                .toArray();
        int value = Arrays.stream(numeric)
                .filter(j -> isValues(above.cell(j)))
                .findFirst()
                .orElseGet(() -> Arrays.stream(numeric)
                        .filter(j -> hasFractions(head, j) && !Words.isStatistic(above.cell(j)))
                        .reduce((earlier, later) -> later)
                        .orElse(-1));
        // Twins after the values may be something else, such as the dates from and to.
        if (value < 0 || (value < twins[0] && value > head.left() + 1 && !namesFollow(head, texts, twins, value))) {
            return null;
        }
        PairStart start = from(head, twins[0], twins[1], value, false);
        if (start.valueFirst()) {
            // Which of the columns of text are the names, and which are groups, is found later.
            return new PairStart(start.header(), start.start(), texts[0], texts[1], true, false, false);
        }
        return twins[0] == texts[0]
                        && twins[1] == texts[1]
                        && Arrays.stream(numeric).anyMatch(j -> j > twins[0] && j < twins[1])
                ? start
                : null;
    }

    private static boolean namesFollow(Head head, int[] texts, int[] twins, int value) {
        return texts[1] > value
                && !Words.isDate(head.body().get(0).cell(twins[0]))
                && !namesRecur(head.body(), value - 2, value - 1);
    }

    private static boolean isValues(String title) {
        return Words.isValueTitle(title) || Words.isCoefficient(title);
    }

    private static boolean hasNumbers(Head head, int column) {
        return head.body().stream().anyMatch(row -> row.isNumber(column));
    }

    private static boolean hasFractions(Head head, int column) {
        return head.body().stream().anyMatch(row -> row.isNumber(column) && !RowChecks.isIndex(row, column));
    }

    private static boolean isAsked(Head head) {
        return head.isGiven(ReadOptions.Layout.PAIRS) || head.settings().column() != null;
    }

    /** An option does not turn measurements into names. Fractions that are names, such as tenors, recur. */
    private static boolean couldBeNames(Head head, int left) {
        boolean given = head.isGiven(ReadOptions.Layout.PAIRS);
        List<String> names = head.body().stream()
                .flatMap(row -> Stream.of(row.cell(left), row.cell(left + 1)))
                .distinct()
                .toList();
        // Among many returns, one or two recur by chance.
        boolean chance = 2 * names.size() > 3 * head.body().size()
                && names.stream().anyMatch(name -> NumberReader.guess(name) % 1 < 0);
        return (namesRecur(head.body(), left, left + 1) && !chance)
                || names.stream()
                        .mapToDouble(NumberReader::guess)
                        .noneMatch(name -> Math.abs(name % 1) > 0 && (name < 0 || !given));
    }

    private static boolean isNumbered(Row row, int left) {
        return RowChecks.isIndex(row, left) && RowChecks.isIndex(row, left + 1);
    }

    private static boolean isBlank(Head head, int from, int to) {
        return head.body().stream()
                .allMatch(row ->
                        IntStream.range(from, to).allMatch(j -> row.cell(j).isEmpty()));
    }

    /** The next column that is not a spacer. */
    private static int after(Head head, int column) {
        return IntStream.range(column + 1, column + PairColumns.SEARCHED)
                .filter(j -> !isBlank(head, j, j + 1))
                .findFirst()
                .orElse(column + 1);
    }

    /** The column of values if it comes before the second name, and titles or the names show a list. Otherwise -1. */
    private static int valueBefore(Head head, int[] texts) {
        List<Row> body = head.body();
        Row above = head.row(Math.max(0, head.data() - 1));
        boolean names =
                namesRecur(body, texts[0], texts[1]) || Words.areTwins(above.cell(texts[0]), above.cell(texts[1]));
        if (body.stream().anyMatch(row -> IntStream.range(texts[1], row.size()).anyMatch(row::isNumber))) {
            int between = texts[0] + 1;
            if (names && between < texts[1] && isValues(above.cell(between))) {
                return between;
            }
            boolean later = IntStream.range(texts[1], above.end()).anyMatch(j -> isValues(above.cell(j)));
            return IntStream.range(head.left(), later ? 0 : texts[0])
                    .filter(j -> isValues(above.cell(j)) && hasFractions(head, j))
                    .findFirst()
                    .orElse(-1);
        }
        for (int j = head.left(); j < texts[1]; j++) {
            boolean titled = Words.isValueTitle(above.cell(j)) || above.cell(j).matches("(?i)weights?|sensitivity|r");
            boolean fractions = hasFractions(head, j);
            if (j != texts[0] && (titled || (fractions && (names || (j < texts[0] && texts.length == 2))))) {
                return j;
            }
        }
        return -1;
    }

    /** Whether the last three rows are a square, or a triangle padded with zeros. */
    private static boolean isSymmetric(List<Row> table, int left) {
        if (table.size() != 3 && table.size() != 4) {
            return false;
        }
        List<Row> square = table.subList(table.size() - 3, table.size());
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                double lower = NumberReader.guess(square.get(i).cell(left + j));
                double upper = NumberReader.guess(square.get(j).cell(left + i));
                if (i == j ? lower == 0 : lower != upper && lower != 0 && upper != 0 && !Double.isNaN(upper)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static PairStart from(Head head, int first, int second, int value, boolean square) {
        int data = head.data();
        Row top = head.row(data);
        boolean before = value < second;
        boolean titles = mayBeTitles(head, first, second, value);
        // pandas gives the values of a stacked table the title 0, and both levels may have one name.
        if (NumberReader.guess(top.cell(value)) == 0
                && ((top.start() == value && !before)
                        || top.cell(first).equals("level_0")
                        || "0".equals(head.settings().column())
                        || (titles && head.isOpen() && titlesAreOneWord(head, first, second, value)))) {
            return new PairStart(data, data + 1, first, second, before, false, square);
        }
        int start = data;
        while (start > 0 && isPairWithoutNumber(head.row(start - 1), first, second, value)) {
            start--;
        }
        boolean headed = start > 0
                && head.row(start - 1).isText(value)
                && (!before || head.row(start - 1).end() > second)
                && (top.separator() != ' ' || head.row(start - 1).end() >= top.end());
        return new PairStart(
                headed ? start - 1 : -1, start, first, second, before, !headed && head.isOpen() && titles, square);
    }

    /** Whether the first row has a bare 0, and two names that the rows below it do not use. */
    private static boolean mayBeTitles(Head head, int first, int second, int value) {
        Row top = head.row(head.data());
        List<String> both = List.of(top.cell(first), top.cell(second));
        return top.cell(value).equals("0")
                && head.data() + 1 < head.size()
                && head.rows().stream()
                        .skip(head.data() + 1L)
                        .noneMatch(row -> both.contains(row.cell(first)) || both.contains(row.cell(second)));
    }

    /** Only a list of covariances, with other variances, could start with a variance of 0. */
    private static boolean titlesAreOneWord(Head head, int first, int second, int value) {
        Row top = head.row(head.data());
        return top.cell(first).equals(top.cell(second))
                && head.body().stream()
                        .skip(1)
                        .noneMatch(row ->
                                row.cell(first).equals(row.cell(second)) && NumberReader.guess(row.cell(value)) != 1);
    }

    /** An unknown pair, or one with a mistyped number, which must not pass for a header. */
    private static boolean isPairWithoutNumber(Row row, int first, int second, int value) {
        String text = row.cell(value);
        return !row.cell(first).isEmpty()
                && !row.cell(second).isEmpty()
                && (row.size() > value || row.separator() == Row.SHEET)
                && (NumberReader.isUnknown(text)
                        || text.matches("[-+−(]?[.,]?\\d.*|.{0,2}[.,]\\d+|#.*[!?]|formula with.*"));
    }
}
