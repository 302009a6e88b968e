package org.corrfill.formats.layout.pairs;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Words;

/** A list of pairs, told from other rows of two texts and a number: a time series, quotes, or a numbered ranking. */
public final class PairList {
    private static final Pattern ORE_KEY = Pattern.compile("[A-Z_]++/[A-Z_]++/.+");
    /** A month or a quarter, such as Dec25, 2025-12 or Q1 2026, by which contracts are named too. */
    private static final Pattern PERIOD = Pattern.compile("\\p{L}+\\d?[-. ]*\\d+|\\d{4}\\D+\\d\\d?");

    private static final String TITLES = "put the list under the header a,b,correlation.";

    private PairList() {}

    /** Whether the names are in doubt, or the rows look like those of a square with two columns of labels. */
    public static boolean isUnclear(PairColumns list) {
        int dates = dates(list);
        if (list.isTitled() || (dates >= 0 && !areVariables(list, dates))) {
            return false;
        }
        int second = list.second();
        List<String> names = list.cells(second);
        Row header = list.header();
        List<String> titles =
                header == null ? List.of() : header.cells().subList(Math.min(second + 1, header.end()), header.end());
        int value = list.likelyValues();
        boolean diagonal = list.body().size() > 1
                && NumberReader.guess(list.body().get(0).cell(value)) == 1
                && NumberReader.guess(list.body().get(1).cell(value + 1)) == 1;
        boolean mirrored = titles.size() > 1
                && names.stream()
                        .anyMatch(name ->
                                titles.contains(name) && !Words.isStatistic(name) && !Words.isCoefficient(name));
        boolean tests = names.stream().anyMatch(Words::isCoefficient)
                && names.stream().anyMatch(name -> Words.isTest(name) && (name.length() > 1 || name.equals("p")));
        return !list.isCertain()
                || (list.title(list.first()).isEmpty() && Words.isCommentTitle(list.title(second)))
                || (!list.namesRecur() && (diagonal || mirrored || tests));
    }

    /** Takes all the rows, titles included, and adds the list's entries unless it holds no single matrix. */
    public static void read(PairColumns list, Lookahead rows, EntryCollector entries) {
        Head head = list.head();
        if (isUnclear(list)) {
            throw new Refusal(
                    head.line(),
                    "it is not clear which columns hold the names, as where more than two columns have text. Put each"
                            + " name in one cell, and give those two columns the titles a and b.");
        }
        int dates = dates(list);
        if (dates == list.first() && list.cells(list.second()).stream().allMatch(ORE_KEY.asMatchPredicate())) {
            throw new Refusal(
                    head.line(),
                    "the file looks like ORE market data, with a date, a quote's key and a value in each row. Give the"
                            + " XML file that has InstantaneousCorrelations, or a list of pairs under the header"
                            + " a,b,correlation.");
        }
        boolean series = dates >= 0 && !areVariables(list, dates);
        if (series && (head.isWhole() || Words.isDateTitle(list.title(dates)))) {
            throw timeSeries(list, dates);
        }
        requireNames(list, list.first(), list.second());
        requireNames(list, list.second(), list.first());
        if (list.couldStartWithTitles()) {
            throw new Refusal(
                    head.line(),
                    "the list can be read in more than one way. Use --column 0 if this row is its header, or"
                            + " --input-layout pairs if it is a pair.");
        }
        int start = list.start();
        if (list.header() == null && start > 0 && RowChecks.hidesEntry(head.row(start - 1))) {
            throw RowChecks.otherSeparator(head.row(start - 1));
        }
        rows.skipTitles(list.header() == null ? -1 : start - 1, start, entries);
        // Only the later rows of a long list may show that its dates pair with each other.
        boolean[] paired = {!series};
        new PairReader(list, rows, entries)
                .read(row -> paired[0] = paired[0] || Words.isDate(row.cell(list.first() + list.second() - dates)));
        if (!paired[0]) {
            throw timeSeries(list, dates);
        }
        if (dates >= 0 && !series && !list.areTwins()) {
            entries.note("Warning: the dates in " + list.shown(dates) + " are taken as variables, not as a history.");
        }
    }

    /** The column of names that has dates while the other has none, or -1. */
    private static int dates(PairColumns list) {
        int dated = list.isDated(list.first()) ? list.first() : list.second();
        int other = list.first() + list.second() - dated;
        boolean both = list.isDated(other) || list.cells(other).stream().anyMatch(Words::isDate);
        return list.isTitled() || !list.isDated(dated) || both || list.namesRecur() ? -1 : dated;
    }

    /** Whether dates that never pair with each other are names all the same, as those of contracts are. */
    private static boolean areVariables(PairColumns list, int dates) {
        String title = list.title(list.likelyValues());
        boolean correlations = (PairValues.isTitle(title) || Words.isCoefficient(title))
                && !title.matches("(?i)value|estimate|weights?");
        boolean periods = list.cells(dates).stream().allMatch(PERIOD.asMatchPredicate());
        if (Words.isDateTitle(list.title(dates))) {
            return correlations && periods && dates == list.second();
        }
        return correlations
                || list.areTwins()
                || (periods && (dates == list.second() || list.head().isGiven(ReadOptions.Layout.PAIRS)));
    }

    private static Refusal timeSeries(PairColumns list, int dates) {
        return new Refusal(
                list.body().get(0).line(),
                "the file looks like a time series, not a list of pairs: " + list.shown(dates)
                        + " has dates, which never pair with each other. Give the correlations of one date, each with"
                        + " two names. If the dates are variables, " + TITLES + "\n" + Advice.HISTORY);
    }

    /** Refuses numbers beside a column of text, each used once, that count the rows or measure something. */
    private static void requireNames(PairColumns list, int column, int other) {
        List<String> cells = list.cells(column);
        int count = cells.size();
        if (list.areTwins()
                || list.isTitled()
                || list.head().isGiven(ReadOptions.Layout.PAIRS)
                || !PairColumns.areNames(list.body(), other)
                || count == 0
                || !cells.stream().allMatch(NumberReader::isNumber)
                || list.namesRecur()) {
            return;
        }
        boolean once = count > 1 && Set.copyOf(cells).size() == count && !list.isConstant(other);
        boolean untitled = list.title(column).isEmpty() && !list.title(other).isEmpty();
        boolean counting = cells.stream().allMatch(cell -> NumberReader.guess(cell) <= count);
        if (untitled
                || (once
                        && (counting
                                || (count > 2 && Set.copyOf(list.cells(other)).size() == count)))) {
            throw new Refusal(
                    list.body().get(0).line(),
                    "the row has one name, but a pair needs two: " + list.shown(column)
                            + " looks like row numbers or values. Add the other name, or if these numbers are names, "
                            + TITLES);
        }
    }
}
