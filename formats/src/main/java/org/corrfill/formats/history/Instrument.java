package org.corrfill.formats.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Columns that may be the fields of one instrument, such as its open, high, low, close and volume.
 *
 * <p>A title such as Close tells, and so do the numbers in any language. The high and the low enclose the open and the
 * close, within a few moves of each other. Those two keep changing places, and each open is near the last close.
 */
final class Instrument {
    /** The titles of a price, without their punctuation. The first that a table has is taken. */
    private static final List<String> PRICES = List.of(
            "adjclose",
            "adjustedclose",
            "adjusted",
            "close",
            "closelast",
            "closeprice",
            "pxlast",
            "last",
            "lastprice",
            "obsvalue",
            "price",
            "value");

    /** These may also name a series among others, as Value does beside Growth. */
    private static final Set<String> VAGUE = Set.of("price", "value", "last", "adjusted");

    private static final Pattern OTHER_FIELD =
            Pattern.compile("(?:adj|px|total)?(?:open|high|low|vol|volume|bid|ask)|change|marketcap|");

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d]");

    /** With more columns, the numbers are not asked. */
    private static final int MOST_FIELDS = 40;

    private static final int SAMPLE = 500;

    /** The high is less than so many moves above the low. */
    private static final int NARROW = 8;

    /** The share of the rows in which the open must follow the last close. */
    private static final double CLEAR = 2.0 / 3;

    private final HistoryTable table;
    private final List<HistoryColumn> columns;
    private final List<String> titles;

    /** Takes a title for each column, which may be blank. */
    Instrument(HistoryTable table, List<HistoryColumn> columns, List<String> titles) {
        this.table = table;
        this.columns = columns;
        this.titles = titles;
    }

    static boolean isField(String title) {
        return PRICES.contains(letters(title))
                || OTHER_FIELD.matcher(letters(title)).matches();
    }

    /** Whether the columns are one instrument's, or the user has chosen one of them. */
    boolean isOne(@Nullable String chosen) {
        HistoryColumn titled = titled();
        return chosen(chosen) != null
                || (titled != null
                        && (!VAGUE.contains(letters(title(titled)))
                                || titles.stream().allMatch(Instrument::isField)))
                || titles.equals(List.of(""))
                || !closes().isEmpty();
    }

    /** The column of its price, or a refusal if that is in doubt. */
    HistoryColumn price(@Nullable String chosen) {
        HistoryColumn price = chosen != null ? chosen(chosen) : columns.size() == 1 ? columns.get(0) : titled();
        List<Optional<HistoryColumn>> closes = price == null && chosen == null ? closes() : List.of();
        price = closes.size() == 1 ? closes.get(0).orElse(null) : price;
        if (price == null) {
            throw new InvalidTableException(
                            Code.AMBIGUOUS,
                            (chosen == null
                                            ? "The price could be in several columns"
                                            : "No column of numbers is called " + Cell.quoted(chosen))
                                    + ".")
                    .with(Remedy.choose(
                            Option.COLUMN,
                            columns.stream().limit(MOST_FIELDS).map(this::title).toList()));
        }
        return price;
    }

    /** Or else its number. */
    String title(HistoryColumn column) {
        String title = titles.get(columns.indexOf(column));
        return title.isEmpty() ? String.valueOf(column.place + 1) : title;
    }

    private @Nullable HistoryColumn chosen(@Nullable String chosen) {
        return Stream.concat(
                        columns.stream()
                                .filter(column ->
                                        chosen != null && title(column).equalsIgnoreCase(chosen)),
                        columns.stream()
                                .filter(column ->
                                        String.valueOf(column.place + 1).equals(chosen)))
                .findFirst()
                .orElse(null);
    }

    private @Nullable HistoryColumn titled() {
        List<String> bare = titles.stream().map(Instrument::letters).toList();
        return PRICES.stream()
                .filter(bare::contains)
                .findFirst()
                .map(price -> columns.get(bare.indexOf(price)))
                .orElse(null);
    }

    private static String letters(String title) {
        return PUNCTUATION.matcher(title.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** For each high and low that the columns have, the close, or nothing if it cannot be told from the open. */
    private List<Optional<HistoryColumn>> closes() {
        List<Optional<HistoryColumn>> closes = new ArrayList<>();
        List<HistoryColumn> left = new ArrayList<>(columns.size() > MOST_FIELDS ? List.of() : columns);
        // Some rows may be faulty. But the more columns there are, the sooner four of them look right by chance.
        double slack = Math.min(0.2, 6.0 / (columns.size() * columns.size()));
        for (HistoryColumn high : List.copyOf(left)) {
            for (HistoryColumn low : List.copyOf(left)) {
                List<HistoryColumn> inside = left.stream()
                        .filter(one -> one != high && one != low && left.contains(high) && left.contains(low))
                        .filter(one ->
                                share(r -> Math.min(high.number(r) - one.number(r), one.number(r) - low.number(r)))
                                        > 1 - slack)
                        .filter(one -> share(r -> NARROW * Math.abs(one.number(r) - one.number(r - 1))
                                        - high.number(r)
                                        + low.number(r))
                                > 0.5)
                        .toList();
                List<HistoryColumn> pair = inside.stream()
                        .flatMap(open -> inside.stream().map(close -> List.of(open, close)))
                        .filter(two -> crossings(two) > (continuity(two) > 0.85 ? 0.1 : 0.3))
                        .filter(two -> fullBars(two, high, low) >= 0.4 - 2 * slack)
                        .max(Comparator.comparingDouble(this::continuity))
                        .orElse(null);
                if (pair != null) {
                    closes.add(Optional.of(pair.get(1)).filter(close -> continuity(pair) > CLEAR));
                    left.removeAll(inside);
                    left.removeAll(List.of(high, low));
                }
            }
        }
        return closes;
    }

    /** The share of the rows in which two columns span a third of the range. An open and a close do in most. */
    private double fullBars(List<HistoryColumn> two, HistoryColumn high, HistoryColumn low) {
        return share(r -> 3 * Math.abs(two.get(0).number(r) - two.get(1).number(r)) - high.number(r) + low.number(r));
    }

    /** The share of the rows in which two columns change places. */
    private double crossings(List<HistoryColumn> two) {
        IntToDoubleFunction lead = r -> two.get(0).number(r) - two.get(1).number(r);
        return share(r -> -lead.applyAsDouble(r) * lead.applyAsDouble(r - 1) - Double.MIN_NORMAL);
    }

    /** The share of the rows whose open is nearer to the last close than their close is to the last open. */
    private double continuity(List<HistoryColumn> openAndClose) {
        HistoryColumn open = openAndClose.get(0);
        HistoryColumn close = openAndClose.get(1);
        return share(r -> Long.signum(
                        table.time(open, r).orElse(0) - table.time(open, r - 1).orElse(0))
                * (Math.abs(close.number(r) - open.number(r - 1)) - Math.abs(open.number(r) - close.number(r - 1))));
    }

    /** The share of some rows, all over the table, in which a quantity is at least 0. It is 0 if few have one. */
    private double share(IntToDoubleFunction quantity) {
        int known = 0;
        int count = 0;
        for (int r = 1; r < table.rows(); r += 1 + table.rows() / SAMPLE) {
            double value = quantity.applyAsDouble(r);
            known += Double.isNaN(value) ? 0 : 1;
            count += value >= 0 ? 1 : 0;
        }
        return known < 8 ? 0 : (double) count / known;
    }
}
