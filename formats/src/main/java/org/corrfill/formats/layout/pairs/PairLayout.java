package org.corrfill.formats.layout.pairs;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.DateText;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Title;
import org.jspecify.annotations.Nullable;

/** A list of pairs, told from other rows of two texts and a number: a time series, quotes, or a numbered ranking. */
public final class PairLayout {
    private static final Pattern ORE_KEY = Pattern.compile("[A-Z_]++/[A-Z_]++/.+");
    private static final String TITLES = "put the list under the header a,b,correlation.";

    final Head head;
    final @Nullable Row header;
    /** The index of the first pair. */
    final int start;
    /** The first rows that have a number. */
    final List<Row> body;
    /** All columns, and a blank one after them. */
    final List<ListColumn> columns;
    /** The columns that the option for the values names, by their title or else by their number. */
    final List<ListColumn> asked;

    final PairColumns roles;
    /** The columns that are neither names nor values. */
    final List<ListColumn> others;

    private final boolean certain;

    /** The list from this row on, of which the row above may be the header. */
    public PairLayout(Head head, boolean headed, int start) {
        this.head = head;
        this.start = start;
        header = headed ? head.row(start - 1) : null;
        body = head.body(start);
        int width = body.stream().mapToInt(Row::end).reduce(header == null ? 2 : header.end(), Math::max);
        columns = IntStream.rangeClosed(0, Math.max(2, width))
                .mapToObj(j -> new ListColumn(head, j, header == null ? "" : header.cell(j), body))
                .toList();
        String title = head.settings().column();
        List<ListColumn> named = where(
                column -> !column.isMostlyText && !column.title.isEmpty() && column.title.equalsIgnoreCase(title));
        asked = named.size() == 1
                ? named
                : where(column -> !column.isBlank()
                        && !column.isMostlyText
                        && String.valueOf(column.index + 1).equals(title));
        List<PairColumns> best = PairColumns.best(columns, asked);
        roles = best.get(0);
        others = where(column -> column != roles.values() && roles.neither(column::equals));
        certain = best.size() == 1 || !roles.precedeValues() || head.isGiven(ReadOptions.Layout.PAIRS);
    }

    private List<ListColumn> where(Predicate<ListColumn> test) {
        return columns.stream().filter(test).toList();
    }

    /** The second column in use, which has numbers if the rows are a grid. */
    ListColumn beside() {
        return columns.get(head.left() + 1);
    }

    /** Whether the rows are so few, and all numbers, that they could be a square too. */
    public boolean couldBeSquare() {
        return head.isOpen()
                && asked.isEmpty()
                && body.size() <= 4
                && roles.texts() == 0
                && !beside().isMostlyText
                && !Title.VALUE.matches(roles.values().title);
    }

    /** Whether it is a list though its first pair could pass for a square's header, as after row numbers. */
    public boolean outranksFrame() {
        boolean numbered = columns.get(head.left()).hasNumbers && roles.neither(column -> column.hasNumbers);
        return (numbered && roles.namesRecur()) || (head.isListAsked() && !isUnclear());
    }

    /** Whether any dates are surely no history: they are names, or one day throughout. */
    public boolean isNoHistory() {
        return roles.areAdjacentDates() || others.stream().anyMatch(column -> column.isAsOf);
    }

    /** Whether the first row has a bare 0, and two names that the rows below it do not use. */
    boolean startsWithZero() {
        if (header != null || head.data() + 1 >= head.size()) {
            return false;
        }
        List<String> both =
                List.of(body.get(0).cell(roles.first().index), body.get(0).cell(roles.second().index));
        return body.get(0).cell(roles.values().index).equals("0")
                && head.rows().stream()
                        .skip(head.data() + 1L)
                        .allMatch(row -> roles.neither(column -> both.contains(row.cell(column.index))));
    }

    /** Whether the names are in doubt, or the rows look like those of a square with two columns of labels. */
    public boolean isUnclear() {
        ListColumn dates = dates();
        if (roles.isTitled() || (dates != null && !areVariables(dates))) {
            return false;
        }
        List<String> names = roles.second().cells;
        int value = roles.values().index;
        boolean diagonal = body.size() > 1
                && NumberReader.guess(body.get(0).cell(value)) == 1
                && NumberReader.guess(body.get(1).cell(value + 1)) == 1;
        boolean mirrored = columns.size() > roles.second().index + 3
                && where(column -> column.index > roles.second().index && !column.isTitled && !column.isTest).stream()
                        .anyMatch(column -> names.contains(column.title));
        boolean stray =
                beside().isMostlyText && others.contains(beside()) && roles.texts() < 2 && !roles.values().isTitled;
        boolean tests = !roles.areTwins()
                && names.stream().anyMatch(Title.COEFFICIENT::matches)
                && names.stream().anyMatch(name -> Title.P_VALUE.matches(name) && !name.equals("P"));
        return !certain || (!roles.namesRecur() && (diagonal || mirrored || tests || (stray && asked.isEmpty())));
    }

    /** Takes all the rows, titles included, and adds the list's entries unless it holds no single matrix. */
    public void read(Lookahead rows, EntryCollector entries) {
        if (isUnclear()) {
            List<ListColumn> texts = where(column -> column.hasText);
            // A name that is also a title has a column, as in a square.
            throw texts.size() == 1
                            && where(column -> texts.get(0).cells.contains(column.title))
                                    .isEmpty()
                    ? oneName("only " + texts.get(0).shown() + " has text")
                    : new InvalidTableException(
                            Code.AMBIGUOUS,
                            head.line(),
                            "it is not clear which columns hold the names, as where more than two columns have text."
                                    + " Put each name in one cell, and give those two columns the titles a and b.");
        }
        ListColumn dates = dates();
        if (dates == roles.first() && roles.second().cells.stream().allMatch(ORE_KEY.asMatchPredicate())) {
            throw new InvalidTableException(
                    Code.FILE_TYPE,
                    head.line(),
                    "the file looks like ORE market data, with a date, a quote's key and a value in each row. Give the"
                            + " XML file that has InstantaneousCorrelations, or a list of pairs under the header"
                            + " a,b,correlation.");
        }
        ListColumn series = dates == null || areVariables(dates) ? null : dates;
        if (series != null && (head.size() < Lookahead.ROWS || Title.DATE.matches(series.title))) {
            throw timeSeries(series);
        }
        requireNames(roles.first(), roles.second());
        requireNames(roles.second(), roles.first());
        if (head.isOpen() && startsWithZero()) {
            throw new InvalidTableException(Code.AMBIGUOUS, head.line(), "the list can be read in more than one way.")
                    .with(
                            Remedy.use(Option.COLUMN, "0").when("If this row is its header"),
                            Remedy.use(Option.LAYOUT, "PAIRS").when("If it is a pair"));
        }
        if (header == null && start > 0 && RowChecks.hidesEntry(head.row(start - 1))) {
            throw RowChecks.otherSeparator(head.row(start - 1));
        }
        rows.skipTitles(header == null ? -1 : start - 1, start, entries.notes());
        // Only the later rows of a long list may show that its dates pair with each other.
        boolean[] paired = {series == null};
        int other = (series == roles.first() ? roles.second() : roles.first()).index;
        new PairReader(this, rows, entries).read(row -> paired[0] = paired[0] || DateText.isDate(row.cell(other)));
        if (series != null && !paired[0]) {
            throw timeSeries(series);
        }
        requireSureColumns();
    }

    /** Refuses a list in which only their places tell the names or the values from another column. */
    private void requireSureColumns() {
        boolean names = !roles.areTwins() && !roles.namesRecur();
        boolean values = !roles.values().isTitled && asked.isEmpty();
        for (ListColumn column : others) {
            boolean aside = column.isAsOf || column.isCounter || column.isTest || column.isRemark;
            boolean name = names && (column.isMostlyText || (column.hasNumbers && column.index < roles.values().index));
            if (!aside && (name || (values && column.hasFractions && !roles.isTooLarge(column)))) {
                throw new InvalidTableException(
                        Code.AMBIGUOUS,
                        head.line(),
                        "it is not clear whether " + column.shown() + " holds the " + (name ? "names" : "values")
                                + ". Give the columns of the names and the values the titles a, b and correlation.");
            }
        }
    }

    /** The column of names that has dates while the other has none. */
    private @Nullable ListColumn dates() {
        ListColumn dated = roles.first().isDated ? roles.first() : roles.second();
        ListColumn other = roles.first().isDated ? roles.second() : roles.first();
        // A history of futures has contracts beside its dates.
        boolean contracts = Title.DATE.matches(dated.title) && !Title.DATE.matches(other.title) && !areCorrelations();
        boolean both = !contracts && (other.isDated || other.cells.stream().anyMatch(DateText::isDate));
        return roles.isTitled() || !dated.isDated || both || roles.namesRecur() ? null : dated;
    }

    /** Whether dates that never pair with each other are names all the same, as those of contracts are. */
    private boolean areVariables(ListColumn dates) {
        boolean periods = dates.cells.stream().allMatch(cell -> DateText.isPeriod(cell) || cell.matches("\\D+"));
        boolean mixed = dates.cells.stream().anyMatch(cell -> cell.matches("\\D+"));
        if (Title.DATE.matches(dates.title)) {
            return areCorrelations() && periods && dates == roles.second();
        }
        return areCorrelations()
                || roles.areTwins()
                || (periods && (mixed || isNoHistory() || head.isGiven(ReadOptions.Layout.PAIRS)));
    }

    private boolean areCorrelations() {
        return roles.values().isTitled && !roles.values().title.matches("(?i)value|estimate|weights?");
    }

    private InvalidTableException timeSeries(ListColumn dates) {
        return new InvalidTableException(
                        Code.HISTORY,
                        head.line(),
                        "the file looks like a time series, not a list of pairs: " + dates.shown()
                                + " has dates, which never pair with each other. Give the correlations of one"
                                + " date, each with two names. If the dates are variables, " + TITLES)
                .with(Advice.HISTORY);
    }

    /** Refuses numbers beside a column of text, each used once, that count the rows or measure something. */
    private void requireNames(ListColumn column, ListColumn other) {
        int count = column.cells.size();
        boolean vouched = roles.areTwins() || roles.namesRecur() || head.isGiven(ReadOptions.Layout.PAIRS);
        boolean once = count > 1 && column.distinct == count && other.distinct > 1;
        boolean counting = column.cells.stream().allMatch(cell -> NumberReader.guess(cell) <= count);
        boolean untitled = column.title.isEmpty() && !other.title.isEmpty();
        boolean doubtful = untitled || (once && (counting || (count > 2 && other.distinct == count)));
        if ((untitled && column.isCounter && once)
                || (column.hasNumbers && !column.hasText && other.isMostlyText && doubtful && !vouched)) {
            throw oneName(column.shown() + " looks like row numbers or values");
        }
    }

    private InvalidTableException oneName(String evidence) {
        return new InvalidTableException(
                Code.LAYOUT,
                head.line(),
                "each row has one name, but a pair needs two: " + evidence
                        + ". Add the other name, or if the numbers of a column are names, " + TITLES);
    }
}
