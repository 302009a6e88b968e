package org.corrfill.formats.layout.pairs;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.RowChecks;
import org.jspecify.annotations.Nullable;

/** Finds where a list of pairs starts, and tells it from a grid of numbers. */
public final class PairStart {
    private PairStart() {}

    /** Null unless the rows have two names and a value. */
    public static @Nullable PairLayout find(Head head) {
        if (head.body().isEmpty() || head.isGiven(ReadOptions.Layout.SQUARE) || head.isGivenUnlabelled()) {
            return null;
        }
        PairLayout bare = new PairLayout(head, false, head.data());
        PairLayout list = startsWithTitles(bare) ? new PairLayout(head, true, head.data() + 1) : withTitles(bare);
        return isList(list) ? list : null;
    }

    /** Whether a row of two names and a fraction is no header, though its second name may start the next row. */
    public static boolean isPair(Head head, Row row) {
        int left = head.left();
        return row.start() == left
                && head.body().stream().noneMatch(each -> each.isNumber(left))
                && IntStream.of(1, 2)
                        .anyMatch(j -> Math.abs(NumberReader.guess(row.cell(left + j))) <= 1
                                && row.isText(left + 3 - j)
                                && head.body().stream().noneMatch(each -> each.isNumber(left + 3 - j)));
    }

    /** Whether something speaks for these columns as names. Labels and remarks with a square between them are none. */
    private static boolean isList(PairLayout list) {
        PairColumns roles = list.roles;
        ListColumn first = roles.first();
        ListColumn second = roles.second();
        ListColumn values = roles.values();
        Head head = list.head;
        boolean text = roles.texts() > 0;
        boolean whole = roles.neither(column -> column.hasFractions || column.cells.isEmpty());
        // A variable of a square may be called Value. Then a row has its label, rows are short, or they mirror.
        boolean square = list.columns.get(head.left()).cells.stream().anyMatch(values.title::equalsIgnoreCase)
                || second.cells.size() < list.body.size()
                || (!whole && isSymmetric(list.body, first.index));
        boolean titled = (values.isTitled && !square) || list.asked.contains(values);
        boolean adjacent =
                list.columns.subList(first.index + 1, second.index).stream().noneMatch(column -> column.hasNumbers);
        boolean leftmost = first.index == head.left() && second.index == first.index + 1;
        boolean recur = roles.namesRecur();
        boolean twins = roles.areTwins();
        if (first.isMostlyText && second.isMostlyText) {
            return twins
                    || titled
                    || (adjacent && (roles.precedeValues() || !values.hasNumbers))
                    || (values.hasFractions && (adjacent || values.index < first.index || recur));
        }
        Row top = head.row(head.data());
        if (top.numbers() > 2 && RowChecks.isNumbered(top) && first.isMostlyText && !head.isListAsked()) {
            return false;
        }
        // Names such as 7203 need more to speak for them, and fractions most.
        return list.beside().isMostlyText
                || (titled && (twins || (whole && (text || recur))))
                || (text && twins && whole)
                || (text && recur && values.hasFractions && (whole || (leftmost && first.isMostlyText)))
                || ((head.isListAsked() || (roles.isTitled() && recur && list.body.size() > list.columns.size()))
                        && (leftmost || twins || titled || (text && adjacent))
                        && couldBeNames(list, roles))
                || (leftmost
                        && whole
                        && !(text || square)
                        && list.columns.size() == first.index + 4
                        && !isSymmetric(head.body(), first.index));
    }

    /** An option does not turn measurements into names. Fractions that are names, such as tenors, recur. */
    private static boolean couldBeNames(PairLayout list, PairColumns roles) {
        List<Double> names = Stream.concat(roles.first().cells.stream(), roles.second().cells.stream())
                .distinct()
                .map(NumberReader::guess)
                .toList();
        int rows = list.body.size();
        boolean given = roles.values().isTitled
                || roles.first().distinct == 1
                || list.head.isGiven(ReadOptions.Layout.PAIRS)
                || names.size() <= rows;
        // Among many returns, one or two recur by chance.
        boolean chance = 2 * names.size() > 3 * rows && names.stream().anyMatch(name -> name % 1 < 0);
        return (roles.namesRecur() && !chance)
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

    /** The list from its first pair on, under the row above if that has a title for its numbers. */
    private static PairLayout withTitles(PairLayout bare) {
        int start = bare.start;
        while (start > 0 && isPairWithoutNumber(bare.head.row(start - 1), bare.roles)) {
            start--;
        }
        Row top = bare.body.get(0);
        Row above = bare.head.row(Math.max(0, start - 1));
        boolean titles = above.isText(bare.roles.values().index)
                || bare.others.stream().anyMatch(column -> column.hasNumbers && above.isText(column.index));
        int width = top.separator() == ' ' ? top.end() : bare.roles.second().index + 1;
        return new PairLayout(bare.head, start > 0 && titles && above.numbers() == 0 && above.end() >= width, start);
    }

    /** pandas gives the values of a stacked table the title 0, and both levels may have one name. */
    private static boolean startsWithTitles(PairLayout bare) {
        Row top = bare.body.get(0);
        int first = bare.roles.first().index;
        int second = bare.roles.second().index;
        int value = bare.roles.values().index;
        // Only a list of covariances, with other variances, could start with a variance of 0.
        boolean oneName = bare.head.isOpen()
                && bare.startsWithZero()
                && top.cell(first).equals(top.cell(second))
                && bare.body.stream()
                        .skip(1)
                        .filter(row -> row.cell(first).equals(row.cell(second)))
                        .allMatch(row -> NumberReader.guess(row.cell(value)) == 1);
        return ("0".equals(bare.head.settings().column()) && top.numbers() == 1)
                || (NumberReader.guess(top.cell(value)) == 0
                        && ((top.start() == value && value > second)
                                || top.cells().contains("level_0")
                                || oneName));
    }

    /** An unknown pair, or one with a mistyped number, which must not pass for a header. */
    private static boolean isPairWithoutNumber(Row row, PairColumns roles) {
        String text = row.cell(roles.values().index);
        return roles.neither(column -> row.cell(column.index).isEmpty())
                && (row.size() > roles.values().index || row.separator() == Row.SHEET)
                && (NumberReader.isUnknown(text) || text.matches("[-+−(]?[.,]?\\d.*|.{0,2}[.,]\\d+|#.*[!?]"));
    }
}
