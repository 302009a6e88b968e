package org.corrfill.formats.layout.pairs;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.layout.rows.Identifiers;
import org.corrfill.formats.layout.rows.Title;

/**
 * One way to read a list: two columns of names and one of values. One rule finds the best. Of all candidates, those
 * that meet the first preference remain, unless none does, then those that meet the second, and so on.
 */
record PairColumns(ListColumn first, ListColumn second, ListColumn values) {
    /** How many columns are searched for the names. */
    private static final int SEARCHED = 32;

    /** The two ends of a pair, where their titles do not differ by a number alone. */
    private static final Set<String> TWINS =
            Set.of("ab", "xy", "ij", "fromto", "rowcol", "rowcolumn", "firstsecond", "leftright", "sourcetarget");

    /** The best ways from left to right, of which several are a doubt. There are three columns or more. */
    static List<PairColumns> best(List<ListColumn> columns, List<ListColumn> asked) {
        List<ListColumn> names = preferred(columns, List.of(column -> !column.isBlank()));
        names = names.size() > 1 ? names.subList(0, Math.min(names.size(), SEARCHED)) : columns.subList(0, 2);
        List<PairColumns> all = new ArrayList<>();
        for (int a = 0; a < names.size(); a++) {
            for (int b = a + 1; b < names.size(); b++) {
                all.add(of(names.get(a), names.get(b), columns, asked));
            }
        }
        int leading = all.stream()
                .filter(each -> each.precedeValues() && each.values.hasFractions)
                .filter(each ->
                        each.neither(column -> isFigure(column) || column.isAsOf || column.isTest || column.isRemark))
                .mapToInt(PairColumns::texts)
                .max()
                .orElse(0);
        List<Predicate<PairColumns>> preferences = List.of(
                each -> each.neither(asked::contains),
                PairColumns::isTitled,
                each -> each.neither(column -> column.hasNumbers && (column.isTitled || column.isTest)),
                each -> each.neither(column -> Title.COMMENT.matches(column.title)),
                // Names before the values outrank twins such as ccy1 and ccy2 after them, or vol1 and vol2.
                each -> leading == 0 || each.first.index < each.values.index,
                each -> leading < 2 || each.texts() > 0 || (!each.first.hasFractions && each.namesRecur()),
                PairColumns::areTwins,
                each -> !each.values.isBlank() && (each.values.hasNumbers || !each.values.hasText),
                each -> each.texts() > 0 || !each.first.isCounter || !each.second.isCounter,
                each -> each.texts() != 1 || each.namesRecur() || each.neither(PairColumns::isFigure),
                each -> each.neither(column -> column.isAsOf) || each.areAdjacentDates(),
                each -> each.texts() > 0 && (each.namesRecur() || (each.texts() == 2 && each.precedeValues())),
                each -> each.values.title.isEmpty()
                        || each.neither(column -> column.isCounter && column.title.matches("(?i)|id")),
                PairColumns::precedeValues,
                each -> each.values.hasFractions,
                PairColumns::namesRecur,
                each -> each.texts() == 2,
                each -> each.neither(column -> column.isRemark),
                PairColumns::areAdjacentDates,
                each -> each.neither(column -> column.isAsOf),
                each -> each.texts() == 0 && each.first.index + 2 == each.values.index);
        // Two couples of twins, such as ccy1, type1, ccy2 and type2, are names in two parts.
        List<PairColumns> twins = all.stream()
                .filter(each -> each.texts() == 2 && each.precedeValues() && each.areTwins())
                .toList();
        List<PairColumns> best = preferred(all, preferences);
        return twins.size() > 1 && !best.get(0).isTitled() ? twins : best;
    }

    private static PairColumns of(
            ListColumn first, ListColumn second, List<ListColumn> columns, List<ListColumn> asked) {
        List<Predicate<ListColumn>> preferences = List.of(
                column -> column != first && column != second,
                asked::contains,
                column -> column.hasNumbers || (!column.hasText && !column.isRemark),
                column -> !column.isTest,
                column -> column.isTitled,
                column -> !column.isDated,
                column -> column.hasFractions,
                column -> column.index > first.index || !(column.hasNumbers || column.isBlank()),
                column -> column.hasNumbers,
                column -> !column.isBlank());
        return new PairColumns(first, second, preferred(columns, preferences).get(0));
    }

    private static <T> List<T> preferred(List<T> candidates, List<Predicate<T>> preferences) {
        List<T> best = candidates;
        for (Predicate<T> preference : preferences) {
            List<T> meeting = best.stream().filter(preference).toList();
            best = meeting.isEmpty() ? best : meeting;
        }
        return best;
    }

    private static boolean isFigure(ListColumn column) {
        return column.isCounter || (column.hasFractions && !column.hasText);
    }

    boolean neither(Predicate<ListColumn> test) {
        return !test.test(first) && !test.test(second);
    }

    /** Whether the names are under the titles a and b, which vouch for them. */
    boolean isTitled() {
        return first.title.equalsIgnoreCase("a") && second.title.equalsIgnoreCase("b");
    }

    /** Two copies of one column have one title too. */
    boolean areTwins() {
        return areTwins(first.title, second.title)
                && !(first.title.equals(second.title) && (first.cells.equals(second.cells) || first.isRemark));
    }

    /** Whether two titles are those of a pair's ends, such as asset_1 and asset_2, or from and to. */
    private static boolean areTwins(String one, String other) {
        String a = Identifiers.letters(one);
        String b = Identifiers.letters(other);
        if (a.isEmpty() || b.isEmpty()) {
            return false;
        }
        String ends = a.substring(a.length() - 1) + b.substring(b.length() - 1);
        boolean stem = a.length() == b.length() && a.regionMatches(0, b, 0, a.length() - 1);
        return a.equals(b) || TWINS.contains(a + b) || (stem && (TWINS.contains(ends) || ends.matches("01|12")));
    }

    boolean precedeValues() {
        return second.index < values.index;
    }

    boolean areAdjacentDates() {
        return first.isDated && second.isDated && second.index == first.index + 1;
    }

    /** How many of the two columns of names have any text. */
    int texts() {
        return (first.hasText ? 1 : 0) + (second.hasText ? 1 : 0);
    }

    /** Whether a name is in both columns, as in any list but that of a block. */
    boolean namesRecur() {
        return (first.hasText || !first.cells.equals(second.cells))
                && first.cells.stream().anyMatch(cell -> second.cells.contains(cell) && !NumberReader.isUnknown(cell));
    }

    /** Whether a column has a number that no correlation could be, while the values have none. */
    boolean isTooLarge(ListColumn column) {
        return column.isBeyondOne && !values.isBeyondOne;
    }

    /** Whether a further column's numbers are plainly no values: statistics, dates, counts, or those of the margin. */
    boolean isAside(ListColumn column) {
        double only = column.cells.size() > 1 && column.distinct == 1 ? NumberReader.guess(column.cells.get(0)) : 0;
        boolean margin = column.index < first.index || (column.title.isEmpty() && !precedeValues());
        return !column.isTitled
                && (column.isTest
                        || column.isDated
                        || (values.isTitled && !column.title.isEmpty() && !column.isRemark && isTooLarge(column))
                        || (column.index < first.index && precedeValues())
                        || (margin && !column.hasFractions)
                        || (only > 1 && only % 1 == 0 && values.hasFractions));
    }
}
