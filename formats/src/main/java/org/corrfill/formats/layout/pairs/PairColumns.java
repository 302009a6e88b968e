package org.corrfill.formats.layout.pairs;

import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Words;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of a list, and the two columns that hold its names: those with the titles a and b, or else with twin
 * titles, or the only two with text before the values, or the two that share a name.
 *
 * @param head the file's first rows
 * @param header its titles, if it has any
 * @param start the index of the first pair
 * @param body the first rows that have a number
 * @param first the column of the first name
 * @param second the column of the second
 * @param isTitled whether the names are under the titles a and b, which vouch for them
 * @param isCertain whether it is clear which columns hold the names
 * @param groups further columns of text among the names, which have one value if the list is one matrix
 */
public record PairColumns(
        Head head,
        @Nullable Row header,
        int start,
        List<Row> body,
        int first,
        int second,
        boolean isTitled,
        boolean isCertain,
        List<Integer> groups) {
    /** How many columns are searched for the names. */
    static final int SEARCHED = 32;

    /** Takes the index of the first pair, and the first two columns that could be names. */
    static PairColumns of(Head head, boolean headed, int start, int one, int other) {
        List<Row> body =
                head.rows().stream().skip(start).filter(RowChecks::hasNumber).toList();
        Row header = headed ? head.row(start - 1) : null;
        return new PairColumns(head, header, start, body, one, other, false, false, List.of()).settled();
    }

    private PairColumns settled() {
        List<Integer> texts = IntStream.range(0, second + SEARCHED)
                .filter(j -> j == first || j == second || body.stream().anyMatch(row -> row.isText(j)))
                .boxed()
                .toList();
        int values = IntStream.range(second + 1, second + SEARCHED)
                .filter(this::hasNumbers)
                .findFirst()
                .orElse(second + SEARCHED);
        List<Integer> leading =
                texts.stream().filter(j -> j >= first && j < values).toList();
        List<Integer> plain =
                leading.stream().filter(j -> !Words.isCommentTitle(title(j))).toList();
        List<Integer> varying =
                plain.stream().filter(j -> !(isDated(j) && isConstant(j))).toList();
        List<List<Integer>> byTitles = couples(
                IntStream.range(first, first + SEARCHED).boxed().toList(),
                (a, b) -> title(a).equalsIgnoreCase("a")
                        && title(b).equalsIgnoreCase("b")
                        && (b == a + 1 || (areNames(body, a) && areNames(body, b))));
        List<List<Integer>> found = Stream.of(
                        byTitles,
                        couples(leading, (a, b) -> Words.areTwins(title(a), title(b))),
                        // Twins that both follow the values are something else, such as the dates from and to.
                        couples(
                                texts,
                                (a, b) -> (a < values || !areNames(body, first)) && Words.areTwins(title(a), title(b))),
                        couples(leading, (a, b) -> leading.size() == 2 || RowChecks.recur(body, a, b)),
                        couples(plain, (a, b) -> plain.size() == 2),
                        couples(varying, (a, b) -> varying.size() == 2 && !isDated(a) && !isDated(b)))
                .filter(couples -> !couples.isEmpty())
                .findFirst()
                .orElse(List.of());
        boolean titled = !byTitles.isEmpty();
        boolean asked = head.isGiven(ReadOptions.Layout.PAIRS);
        boolean single = titled || found.size() == 1;
        List<Integer> names = single ? found.get(0) : List.of(first, second);
        boolean trailing = names.equals(List.of(first, second)) && (asked || likelyValues() < second);
        List<Integer> further = plain.stream()
                .filter(j -> single && !titled && !trailing && !names.contains(j) && !hasNumbers(j))
                .toList();
        return new PairColumns(head, header, start, body, names.get(0), names.get(1), titled, single || asked, further);
    }

    /** The list under a header that is known to be one. */
    public static PairColumns under(Head head, int header) {
        int left = head.row(header).start();
        return of(head, true, header + 1, left, left + 1);
    }

    /** Whether a column has more texts than numbers and blanks. NA may be a name, and a blank may repeat one. */
    static boolean areNames(List<Row> rows, int column) {
        int balance = 0;
        for (Row row : rows.subList(0, Math.min(rows.size(), Head.SAMPLE))) {
            if (row.isText(column)) {
                balance++;
            } else if (row.isNumber(column)
                    || (row.cell(column).isEmpty() && !rows.get(0).isText(column))) {
                balance--;
            }
        }
        return balance > 0;
    }

    private static List<List<Integer>> couples(List<Integer> columns, BiPredicate<Integer, Integer> test) {
        return columns.stream()
                .flatMap(a ->
                        columns.stream().filter(b -> a < b && test.test(a, b)).map(b -> List.of(a, b)))
                .toList();
    }

    boolean areTwins() {
        return Words.areTwins(title(first), title(second));
    }

    boolean namesRecur() {
        return RowChecks.recur(body, first, second);
    }

    /** Whether the rows are so few, and all numbers, that they could be a square too. */
    public boolean couldBeSquare() {
        return head.isOpen()
                && head.settings().column() == null
                && body.size() <= 4
                && body.stream().allMatch(row -> row.isNumber(first) && row.isNumber(second))
                && !Words.isValueTitle(title(second + 1));
    }

    /** Whether the first row has a bare 0, and two names that the rows below it do not use. */
    boolean couldStartWithTitles() {
        if (header != null || !head.isOpen() || head.data() + 1 >= head.size()) {
            return false;
        }
        List<String> both = List.of(body.get(0).cell(first), body.get(0).cell(second));
        return body.get(0).cell(likelyValues()).equals("0")
                && head.rows().stream()
                        .skip(head.data() + 1L)
                        .noneMatch(row -> both.contains(row.cell(first)) || both.contains(row.cell(second)));
    }

    /** The first column of fractions after the names, or else the last before their end, or any numbers likewise. */
    int likelyValues() {
        List<Integer> order = IntStream.concat(
                        IntStream.range(second + 1, second + SEARCHED),
                        IntStream.iterate(second - 1, j -> j >= 0, j -> j - 1))
                .filter(j -> j != first && hasNumbers(j))
                .boxed()
                .toList();
        return Stream.concat(order.stream().filter(this::hasFractions), order.stream())
                .findFirst()
                .orElse(second + 1);
    }

    String title(int column) {
        return header == null ? "" : header.cell(column);
    }

    /** The column's title in quotes, or else its number, for messages. */
    String shown(int column) {
        return title(column).isEmpty() ? "column " + (column + 1) : Cell.quoted(title(column));
    }

    List<String> cells(int column) {
        return RowChecks.column(body, column);
    }

    boolean hasNumbers(int column) {
        return body.stream().anyMatch(row -> row.isNumber(column));
    }

    /** Whether the column has a number that could not be a row's. */
    boolean hasFractions(int column) {
        return body.stream().anyMatch(row -> row.isNumber(column) && !RowChecks.isIndex(row, column));
    }

    boolean isConstant(int column) {
        return Set.copyOf(cells(column)).size() == 1;
    }

    boolean isDated(int column) {
        return (Words.isDateTitle(title(column)) && !body.isEmpty())
                || 2 * cells(column).stream().filter(Words::isDate).count()
                        > cells(column).size();
    }
}
