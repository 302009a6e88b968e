package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.jspecify.annotations.Nullable;

/** What each column of a list holds: one of the two names, numbers, a group, or something to skip. */
final class PairColumns {
    /** How many columns may lie before the names. */
    static final int SEARCHED = 32;

    private final Head head;
    private final PairStart start;
    private final @Nullable Row header;
    private final List<Row> body;
    private final boolean titled;
    /** Columns of text among the names, which must have one value if the list is to be one matrix. */
    private final List<Integer> groups = new ArrayList<>();

    private int first;
    private int second;
    private boolean certain = true;
    private Content content = Content.UNCLEAR;

    private PairColumns(Head head, PairStart start) {
        this.head = head;
        this.start = start;
        header = start.header() < 0 ? null : head.row(start.header());
        body = head.rows().stream()
                .skip(start.start())
                .filter(RowChecks::hasNumber)
                .toList();
        int a = column("a", start.valueFirst() ? 0 : start.first());
        int b = column("b", a + 1);
        titled = a >= 0 && b >= 0 && (b == a + 1 || (Head.isText(body, a) && Head.isText(body, b)));
        first = titled ? a : start.first();
        second = titled ? b : start.second();
    }

    static PairColumns of(Head head, PairStart start) {
        PairColumns columns = new PairColumns(head, start);
        if (!columns.titled) {
            columns.findNames();
        }
        columns.content = columns.judge();
        return columns;
    }

    /** Of three or more columns of text, the names are the two that have twin titles, or else share a name. */
    private void findNames() {
        int widest = body.stream().mapToInt(Row::size).max().orElse(0);
        int end = IntStream.range(second + 1, start.valueFirst() ? 0 : widest)
                .filter(j -> body.stream().anyMatch(row -> row.isNumber(j)))
                .findFirst()
                .orElse(start.valueFirst() ? second + SEARCHED : second + 1);
        List<Integer> texts = IntStream.range(first, Math.max(end, second + 1))
                .filter(j -> j == first || j == second || (j > second && hasText(j, end)))
                .limit(SEARCHED)
                .boxed()
                .toList();
        if (texts.size() == 2 || texts.size() == SEARCHED) {
            certain = texts.size() == 2;
            return;
        }
        List<List<Integer>> found = couples(texts, (a, b) -> Words.areTwins(title(a), title(b)));
        if (found.isEmpty()) {
            found = couples(texts, (a, b) -> PairStart.namesRecur(body, a, b));
        }
        if (found.isEmpty()) {
            List<Integer> rest =
                    texts.stream().filter(j -> !(isDated(j) && isConstant(j))).toList();
            found = rest.size() == 2 ? List.of(rest) : found;
        }
        boolean asked = head.isGiven(ReadOptions.Layout.PAIRS);
        certain = found.size() == 1 || asked;
        if (found.size() == 1) {
            List<Integer> names = found.get(0);
            boolean leading = names.equals(texts.subList(0, 2));
            first = names.get(0);
            second = names.get(1);
            texts.stream()
                    .filter(j -> !names.contains(j) && !(leading && (asked || start.valueFirst())))
                    .filter(j -> !Words.isCommentTitle(title(j)))
                    .forEach(groups::add);
        }
    }

    private boolean hasText(int column, int value) {
        return body.stream().anyMatch(row -> row.isText(column) && (start.valueFirst() || row.isNumber(value)));
    }

    private static List<List<Integer>> couples(List<Integer> columns, BiPredicate<Integer, Integer> test) {
        return columns.stream()
                .flatMap(a ->
                        columns.stream().filter(b -> a < b && test.test(a, b)).map(b -> List.of(a, b)))
                .toList();
    }

    private int column(String title, int from) {
        return IntStream.range(from, header == null ? 0 : header.end())
                .filter(j -> title(j).equalsIgnoreCase(title))
                .findFirst()
                .orElse(-1);
    }

    PairStart start() {
        return start;
    }

    @Nullable
    Row header() {
        return header;
    }

    /** The first rows that have a number. */
    List<Row> body() {
        return body;
    }

    int first() {
        return first;
    }

    int second() {
        return second;
    }

    List<Integer> groups() {
        return groups;
    }

    /** Whether the names are under the titles a and b, which vouch for them. */
    boolean isTitled() {
        return titled;
    }

    String title(int column) {
        return header == null ? "" : header.cell(column);
    }

    /** The column's title in quotes, or else its number, for messages. */
    String shown(int column) {
        return title(column).isEmpty() ? "column " + (column + 1) : Cell.quoted(title(column));
    }

    boolean isConstant(int column) {
        return RowChecks.column(body, column).stream().distinct().count() == 1;
    }

    /** The column of names that has dates while the other has none, or -1. */
    int dates() {
        if (titled || isDated(first) == isDated(second) || PairStart.namesRecur(body, first, second)) {
            return -1;
        }
        int other = isDated(first) ? second : first;
        return RowChecks.column(body, other).stream().anyMatch(Words::isDate) ? -1 : first + second - other;
    }

    private boolean isDated(int column) {
        List<String> cells = RowChecks.column(body, column);
        return (Words.isDateTitle(title(column)) && !body.isEmpty())
                || 2 * cells.stream().filter(Words::isDate).count() > cells.size();
    }

    /** What the rows are, as far as the first ones can show. */
    Content content() {
        return content;
    }

    private Content judge() {
        int dates = dates();
        if (dates == first && RowChecks.column(body, second).stream().allMatch(OreMarketData::isKey)) {
            return Content.ORE_QUOTES;
        }
        if (dates >= 0 && (head.isWhole() || Words.isDateTitle(title(dates)))) {
            return Content.TIME_SERIES;
        }
        boolean square = namesColumn() || (title(first).isEmpty() && Words.isCommentTitle(title(second)));
        if (!certain || (!titled && (square || (body.size() > 1 && (namesTests() || hasDiagonal()))))) {
            return Content.UNCLEAR;
        }
        return groups.stream().allMatch(this::isConstant) ? Content.PAIRS : Content.SEVERAL_MATRICES;
    }

    /** Whether the columns of numbers are those of a square, so that none of them alone holds the values. */
    private boolean hasDiagonal() {
        Row next = body.get(1);
        int[] numeric = IntStream.range(second + 1, next.size())
                .filter(next::isNumber)
                .limit(2)
                .toArray();
        return numeric.length == 2
                && NumberReader.guess(body.get(0).cell(numeric[0])) == 1
                && NumberReader.guess(next.cell(numeric[1])) == 1
                && !PairStart.namesRecur(body, first, second);
    }

    /** Whether a second name is also the title of one of several columns, as a square's label is. */
    private boolean namesColumn() {
        List<String> titles =
                header == null ? List.of() : header.cells().subList(Math.min(second + 1, header.end()), header.end());
        return titles.size() > 1
                && !PairStart.namesRecur(body, first, second)
                && RowChecks.column(body, second).stream()
                        .anyMatch(name ->
                                titles.contains(name) && !Words.isStatistic(name) && !Words.isCoefficient(name));
    }

    /** Whether the second column says what each row holds, as in a table of tests. */
    private boolean namesTests() {
        List<String> names = RowChecks.column(body, second);
        return names.stream().anyMatch(Words::isCoefficient)
                && names.stream().anyMatch(name -> Words.isTest(name) && (name.length() > 1 || name.equals("p")))
                && !PairStart.namesRecur(body, first, second);
    }

    enum Content {
        PAIRS,
        /** It is open which two columns hold the names. */
        UNCLEAR,
        TIME_SERIES,
        ORE_QUOTES,
        SEVERAL_MATRICES
    }
}
