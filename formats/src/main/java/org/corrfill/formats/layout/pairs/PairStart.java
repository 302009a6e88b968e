package org.corrfill.formats.layout.pairs;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Words;
import org.jspecify.annotations.Nullable;

/** Finds a list of pairs that no header announces: two columns of text beside numbers, or numbered variables. */
public final class PairStart {
    private PairStart() {}

    /** Null unless the rows have two names and a value. The head must have a row of numbers. */
    public static @Nullable PairColumns find(Head head) {
        if (head.isGiven(ReadOptions.Layout.SQUARE) || head.isGivenUnlabelled()) {
            return null;
        }
        int left = head.left();
        List<Row> body = head.body();
        PairColumns titled = byTitles(head);
        if (titled != null) {
            return titled;
        }
        int[] texts = IntStream.range(left, left + PairColumns.SEARCHED)
                .filter(j -> PairColumns.areNames(body, j))
                .toArray();
        PairColumns list = from(head, left, left + 1);
        // Names such as 7203 leave a column with little text, so the first three columns have precedence.
        boolean plain = list.second() == left + 1
                && list.hasFractions(left + 2)
                && ((texts.length > 0 && texts[0] <= left + 1)
                        ? list.namesRecur() || (list.areTwins() && !list.hasFractions(left + 1))
                        : list.namesRecur() && list.areTwins());
        if (texts.length > 1 && !plain) {
            PairColumns other = from(head, texts[0], texts[1]);
            if (isBorneOut(other, texts[0], texts[1])) {
                return other;
            }
        }
        boolean asked =
                head.isGiven(ReadOptions.Layout.PAIRS) || head.settings().column() != null;
        boolean threeColumns = body.get(0).end() == left + 3 && body.stream().allMatch(row -> row.end() <= left + 3);
        boolean numbered =
                body.stream().allMatch(row -> RowChecks.isIndex(row, left) && RowChecks.isIndex(row, left + 1));
        boolean words = !list.hasNumbers(left + 1) && (list.areTwins() || Words.isValueTitle(list.title(left + 2)));
        return PairColumns.areNames(body, left + 1)
                        || (words && !RowChecks.column(body, left + 1).isEmpty())
                        || (asked && couldBeNames(head, left, list.isConstant(left)))
                        || (threeColumns && numbered && !isSymmetric(body, left))
                ? list
                : null;
    }

    /** Titles such as a and b, beside that of the values, vouch for names that are numbers. */
    private static @Nullable PairColumns byTitles(Head head) {
        List<String> titles =
                head.data() == 0 ? List.of() : head.row(head.data() - 1).cells();
        int left = head.left();
        if (titles.stream().noneMatch(Words::isValueTitle)
                || head.body().stream().anyMatch(row -> row.isText(left) && titles.contains(row.cell(left)))) {
            return null;
        }
        for (int b = 0; b < Math.min(titles.size(), PairColumns.SEARCHED); b++) {
            for (int a = 0; a < b; a++) {
                if (Words.areTwins(titles.get(a), titles.get(b))
                        && !titles.get(a).equals(titles.get(b))
                        && !PairColumns.areNames(head.body(), a)) {
                    return from(head, a, b);
                }
            }
        }
        return null;
    }

    /** Whether a row of two names and a fraction is no header, though its second name may start the next row. */
    public static boolean isPair(Head head, Row row) {
        int left = head.left();
        return row.start() == left
                && row.isText(left + 1)
                && Math.abs(NumberReader.guess(row.cell(left + 2))) <= 1
                && head.body().stream().noneMatch(each -> each.isNumber(left) || each.isNumber(left + 1))
                && PairColumns.areNames(head.body(), left + 1);
    }

    /** Labels and remarks with a square between them are two columns of text too. */
    private static boolean isBorneOut(PairColumns list, int one, int other) {
        int value = list.likelyValues();
        boolean adjacent = IntStream.range(one + 1, other).noneMatch(list::hasNumbers);
        boolean leading = value < other && IntStream.range(0, one).anyMatch(list::hasFractions);
        return list.areTwins()
                || IntStream.range(0, other).anyMatch(j -> list.hasNumbers(j) && PairValues.isTitle(list.title(j)))
                || (adjacent && value > other)
                || (list.hasFractions(value) && (adjacent || leading || list.namesRecur()));
    }

    /** An option does not turn measurements into names. Fractions that are names, such as tenors, recur. */
    private static boolean couldBeNames(Head head, int left, boolean star) {
        List<Double> names = head.body().stream()
                .flatMap(row -> Stream.of(row.cell(left), row.cell(left + 1)))
                .distinct()
                .map(NumberReader::guess)
                .toList();
        boolean given = star
                || head.isGiven(ReadOptions.Layout.PAIRS)
                || names.size() <= head.body().size();
        // Among many returns, one or two recur by chance.
        boolean chance =
                2 * names.size() > 3 * head.body().size() && names.stream().anyMatch(name -> name % 1 < 0);
        return (RowChecks.recur(head.body(), left, left + 1) && !chance)
                || names.stream().noneMatch(name -> Math.abs(name % 1) > 0 && (name < 0 || !given));
    }

    /** Whether the last three rows are a square, or a triangle padded with zeros. */
    private static boolean isSymmetric(List<Row> table, int left) {
        int top = table.size() - 3;
        boolean symmetric = top == 0 || top == 1;
        for (int i = 0; symmetric && i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                double lower = NumberReader.guess(table.get(top + i).cell(left + j));
                double upper = NumberReader.guess(table.get(top + j).cell(left + i));
                symmetric &= i == j ? lower != 0 : lower == upper || lower == 0 || upper == 0 || Double.isNaN(upper);
            }
        }
        return symmetric;
    }

    /** The list whose first two columns of text are these, with its header if it has one. */
    private static PairColumns from(Head head, int one, int other) {
        int start = head.data();
        Row top = head.row(start);
        PairColumns bare = PairColumns.of(head, false, start, one, other);
        int value = bare.likelyValues();
        // pandas gives the values of a stacked table the title 0, and both levels may have one name.
        if (NumberReader.guess(top.cell(value)) == 0
                && ((top.start() == value && value > other)
                        || top.cell(one).equals("level_0")
                        || "0".equals(head.settings().column())
                        || (bare.couldStartWithTitles()
                                && top.cell(one).equals(top.cell(other))
                                && hasNoVariance(bare)))) {
            return PairColumns.of(head, true, start + 1, one, other);
        }
        while (start > 0 && isPairWithoutNumber(head.row(start - 1), one, other, value)) {
            start--;
        }
        boolean headed = start > 0
                && head.row(start - 1).isText(value)
                && head.row(start - 1).end() > other
                && (top.separator() != ' ' || head.row(start - 1).end() >= top.end());
        return PairColumns.of(head, headed, start, one, other);
    }

    /** Only a list of covariances, with other variances, could start with a variance of 0. */
    private static boolean hasNoVariance(PairColumns list) {
        return list.body().stream()
                .skip(1)
                .filter(row -> row.cell(list.first()).equals(row.cell(list.second())))
                .allMatch(row -> NumberReader.guess(row.cell(list.likelyValues())) == 1);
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
