package org.corrfill.formats.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Row;
import org.jspecify.annotations.Nullable;

/**
 * Which cells of a table make up which series. There may be several readings, as a header may have a row of names and
 * one of codes. They come with the likeliest first, and a later one serves if the user wants only its names.
 */
final class Titles {
    private static final Pattern NAME =
            Pattern.compile("(?i)\\W*(?:ticker|symbol|name|series(?:_id)?|variable|id|permno|isin|ric|code)\\W*");

    /** A name and a field in one title, as in AAPL.Close. */
    private static final Pattern JOINED = Pattern.compile("(?i)(.+?)[._ ]((?:adj[._ ]?|px_)?\\p{L}+)");

    /**
     * One series.
     *
     * @param column gives its values, or refuses if the price is in doubt
     * @param rows its rows of a list, or null for all
     * @param note on how it was chosen, or blank
     */
    record Pick(
            String title,
            Supplier<HistoryColumn> column,
            @Nullable List<Integer> rows,
            Supplier<String> note) {}

    private final HistoryTable table;
    private final String stem;
    private final @Nullable String chosen;
    private final List<HistoryColumn> numbers;

    /** The header's rows, with the likeliest to hold the titles first. */
    private final List<Row> levels;

    /** The stem names a series that has no name of its own, and the user may have chosen a column. */
    Titles(HistoryTable table, String stem, @Nullable String chosen) {
        this.table = table;
        this.stem = stem;
        this.chosen = chosen;
        List<HistoryColumn> all =
                table.columns.stream().filter(HistoryColumn::isNumbers).toList();
        int dates = all.isEmpty() || all.get(0).dates == null ? 0 : all.get(0).dates.place;
        long last = table.line(0);
        // Notes follow the names, whereas a title stands apart from them or has no word over the dates.
        levels = IntStream.range(0, table.header.size())
                .boxed()
                .sorted(Comparator.comparing((Integer r) ->
                                !HistoryTable.isDateTitle(table.header.get(r).cell(dates)))
                        .thenComparing(r -> table.header.get(r).numbers() > 0)
                        .thenComparing(r -> last - table.header.get(r).line() > table.header.size() - r)
                        .thenComparing(r -> table.isDated()
                                        && !HistoryTable.isDateTitle(
                                                table.header.get(r).cell(dates))
                                ? r
                                : -r))
                .map(table.header::get)
                .toList();
        numbers = all.stream()
                .filter(column -> column.place > dates || !isRowNumbers(column))
                .toList();
    }

    static InvalidTableException misaligned(long line) {
        return new InvalidTableException(
                Code.LAYOUT,
                line,
                "the numbers do not line up with the names. Give each column a name,"
                        + " and each row a cell under every name.");
    }

    List<List<Pick>> readings() {
        for (HistoryColumn column : table.isDated() ? List.<HistoryColumn>of() : table.columns) {
            if (HistoryTable.isDateTitle(titles(List.of(column)).get(0))
                    && !(column.isNumbers() && column.isLabels())) {
                throw new InvalidTableException(
                        Code.DATE,
                        table.line(0),
                        "column " + (column.place + 1) + " holds no dates that can be read. " + Dates.ADVICE);
            }
        }
        List<List<HistoryColumn>> keys = keys();
        if (!keys.isEmpty()) {
            return keys.stream().map(this::list).toList();
        }
        List<List<String>> names = Stream.concat(
                        levels.stream().map(row -> cells(row, numbers)),
                        levels.stream().map(this::spanned))
                .filter(titles -> !titles.contains("") && Set.copyOf(titles).size() == titles.size())
                .distinct()
                .toList();
        List<List<Pick>> readings = new ArrayList<>(twoLevels(names));
        if (names.isEmpty() && !readings.isEmpty()) {
            return readings;
        }
        Instrument one = new Instrument(table, numbers, names.isEmpty() ? titles(numbers) : names.get(0));
        List<List<Pick>> single =
                instrumentNames().map(name -> List.of(priced(name, one, null))).toList();
        boolean isOne = one.isOne(chosen);
        readings.addAll(isOne ? single : List.of());
        if (names.isEmpty() && !isOne) {
            throw unnamed();
        }
        if (chosen != null && readings.isEmpty()) {
            one.price(chosen);
        }
        names.forEach(titles -> readings.add(eachColumn(titles)));
        readings.addAll(numbers.size() == 1 ? single : List.of());
        return readings;
    }

    private boolean isRowNumbers(HistoryColumn column) {
        String title = titles(List.of(column)).get(0);
        boolean unnamed = title.isEmpty() || title.equals("index") || HistoryTable.isDateTitle(title);
        return column.isLabels()
                && (unnamed
                        || (table.isDated()
                                && IntStream.range(1, table.rows())
                                        .allMatch(r -> Math.abs(column.number(r) - column.number(r - 1)) == 1)));
    }

    private static List<String> cells(Row row, List<HistoryColumn> columns) {
        return columns.stream()
                .map(column -> row.cell(column.place).isEmpty() ? "" : row.name(column.place))
                .toList();
    }

    /** Those in the likeliest row that has one for most of the columns, or else blanks. */
    private List<String> titles(List<HistoryColumn> columns) {
        return levels.stream()
                .map(row -> cells(row, columns))
                .filter(titles -> 2 * Collections.frequency(titles, "") <= titles.size() - 1 + titles.size() % 2)
                .findFirst()
                .orElse(Collections.nCopies(columns.size(), ""));
    }

    /** A cell spans the blanks after it, as a merged one does, and as a name over a column of dates does. */
    private List<String> spanned(Row row) {
        return numbers.stream()
                .map(column -> IntStream.iterate(column.place, j -> j >= 0, j -> j - 1)
                        .filter(j -> !row.cell(j).isEmpty())
                        .mapToObj(row::name)
                        .findFirst()
                        .orElse(""))
                .toList();
    }

    private List<Pick> eachColumn(List<String> titles) {
        List<HistoryColumn> words = table.columns.stream()
                .filter(column -> column.hasWords() && !column.isDates() && !column.isNumbers())
                .toList();
        String note = words.isEmpty()
                ? ""
                : "Columns of words are left out: "
                        + words.stream()
                                .limit(10)
                                .map(column ->
                                        Cell.quoted(titles(List.of(column)).get(0)))
                                .collect(Collectors.joining(", "))
                        + ".";
        return IntStream.range(0, titles.size())
                .mapToObj(k -> new Pick(titles.get(k), () -> numbers.get(k), null, () -> note))
                .toList();
    }

    private Pick priced(String name, Instrument instrument, @Nullable List<Integer> rows) {
        Supplier<HistoryColumn> price = () -> instrument.price(chosen);
        return new Pick(
                name,
                price,
                rows,
                () -> "The values are those of the column " + Cell.quoted(instrument.title(price.get())) + ".");
    }

    /** A ticker over all its columns, or the file's name, or another name in its header. */
    private Stream<String> instrumentNames() {
        Predicate<Row> alike = row -> !numbers.isEmpty()
                && Set.copyOf(cells(row, numbers)).size() == 1
                && !Instrument.isField(cells(row, numbers).get(0));
        Stream<String> tickers = levels.stream()
                .filter(alike)
                .filter(row -> NAME.matcher(row.cell(0)).matches())
                .map(row -> cells(row, numbers).get(0));
        Stream<String> others = Stream.concat(
                levels.stream().filter(alike).map(row -> cells(row, numbers).get(0)),
                table.columns.stream()
                        .filter(column -> column.isLabels() && !column.isNumbers())
                        .map(column -> column.label(0)));
        return Stream.of(tickers, Stream.of(stem), others)
                .flatMap(names -> names)
                .filter(name -> !name.isEmpty())
                .distinct();
    }

    /** Instruments under a row of names and a row of fields, or under titles that join the two. */
    private List<List<Pick>> twoLevels(List<List<String>> names) {
        List<List<String>> rows = new ArrayList<>();
        if (names.isEmpty()) {
            levels.stream()
                    .map(this::spanned)
                    .filter(titles -> !titles.contains(""))
                    .forEach(rows::add);
        } else if (numbers.size() > 1) {
            List<Matcher> parts = names.get(0).stream()
                    .filter(title -> !Instrument.isField(title))
                    .map(JOINED::matcher)
                    .filter(Matcher::matches)
                    .toList();
            if (parts.size() == numbers.size()
                    && parts.stream().map(part -> part.group(2)).distinct().count() > 1) {
                IntStream.of(1, 2)
                        .forEach(k -> rows.add(
                                parts.stream().map(part -> part.group(k)).toList()));
            }
        }
        List<List<Pick>> priced = new ArrayList<>();
        List<List<Pick>> joined = new ArrayList<>();
        for (List<String> upper : rows) {
            for (List<String> fields : rows) {
                List<String> both = IntStream.range(0, upper.size())
                        .mapToObj(k -> upper.get(k) + " " + fields.get(k))
                        .toList();
                if (Set.copyOf(both).size() < both.size()) {
                    continue;
                }
                Map<String, Instrument> groups = new LinkedHashMap<>();
                IntStream.range(0, upper.size())
                        .boxed()
                        .collect(Collectors.groupingBy(upper::get, LinkedHashMap::new, Collectors.toList()))
                        .forEach((name, own) -> groups.put(
                                name,
                                new Instrument(
                                        table,
                                        own.stream().map(numbers::get).toList(),
                                        own.stream().map(fields::get).toList())));
                if (groups.values().stream().allMatch(group -> group.isOne(chosen))) {
                    priced.add(groups.entrySet().stream()
                            .map(group -> priced(group.getKey(), group.getValue(), null))
                            .toList());
                }
                joined.add(0, eachColumn(both));
            }
        }
        return priced.isEmpty() && names.isEmpty() && chosen == null ? joined : priced;
    }

    private InvalidTableException unnamed() {
        List<String> titles = titles(numbers);
        if (titles.stream().allMatch(String::isEmpty)) {
            return new InvalidTableException(
                            Code.NAME, table.line(0), "the series have no names. Add a row of names above this one.")
                    .with(Remedy.use(Option.COLUMN).when("To choose one column by its number"));
        }
        if (titles.contains("")) {
            HistoryColumn column = numbers.get(titles.indexOf(""));
            return misaligned(table.line(IntStream.range(0, table.rows())
                    .filter(r -> !Double.isNaN(column.number(r)))
                    .findFirst()
                    .orElse(0)));
        }
        String twin = titles.stream()
                .filter(title -> Collections.frequency(titles, title) > 1)
                .findFirst()
                .orElse("");
        return new InvalidTableException(
                Code.NAME,
                levels.get(0).line(),
                "two series are called " + Cell.quoted(twin) + ". Give each a name of its own.");
    }

    /**
     * The columns that could name the series of a list: those that tell the rows of one date apart, each alone or else
     * all together. A column with a title such as Ticker needs no repeated date.
     */
    private List<List<HistoryColumn>> keys() {
        HistoryColumn any = numbers.isEmpty() || !table.isDated() ? null : numbers.get(0);
        long repeats = any == null ? 0 : repeats(any, List.of());
        Predicate<HistoryColumn> titled = column ->
                NAME.matcher(titles(List.of(column)).get(0)).matches() && (repeats > 0 || !column.isNumbers());
        List<HistoryColumn> labels = table.columns.stream()
                .filter(column -> any != null && column.isLabels())
                .filter(column -> titled.test(column)
                        || (20 * repeats > table.rows() && 10 * variety(column) <= 7L * table.rows()))
                .sorted(Comparator.comparing((HistoryColumn column) -> !titled.test(column))
                        .thenComparing(HistoryColumn::isNumbers))
                .toList();
        Predicate<List<HistoryColumn>> tells =
                key -> any != null && !key.isEmpty() && 10 * repeats(any, key) <= repeats;
        List<List<HistoryColumn>> keys =
                labels.stream().map(List::of).filter(tells).toList();
        List<HistoryColumn> varying = labels.stream()
                .filter(column -> !column.isNumbers() && variety(column) > 1)
                .sorted(Comparator.comparingInt(column -> column.place))
                .toList();
        if (keys.isEmpty() && tells.test(varying)) {
            return List.of(varying);
        }
        return keys.isEmpty() ? labels.stream().filter(titled).map(List::of).toList() : keys;
    }

    private long variety(HistoryColumn column) {
        return IntStream.range(0, table.rows())
                .mapToObj(column::label)
                .distinct()
                .count();
    }

    /** The rows whose date and key an earlier row has. */
    private long repeats(HistoryColumn dated, List<HistoryColumn> key) {
        Set<List<Object>> seen = new HashSet<>();
        return IntStream.range(0, table.rows())
                .filter(r -> table.time(dated, r).isPresent() && !seen.add(List.of(table.time(dated, r), name(key, r))))
                .count();
    }

    private static String name(List<HistoryColumn> key, int row) {
        return key.size() == 1
                ? key.get(0).label(row)
                : key.stream().map(column -> column.label(row)).collect(Collectors.joining(" "));
    }

    private List<Pick> list(List<HistoryColumn> key) {
        List<HistoryColumn> rest =
                numbers.stream().filter(column -> !key.contains(column)).toList();
        Map<String, List<Integer>> rows = new LinkedHashMap<>();
        IntStream.range(0, table.rows())
                .forEach(r -> rows.computeIfAbsent(name(key, r), name -> new ArrayList<>())
                        .add(r));
        // A number that stays the same within each series is a code or a unit.
        List<HistoryColumn> varying = rest.stream()
                .filter(column -> rows.values().stream()
                        .anyMatch(own -> own.stream()
                                        .mapToDouble(column::number)
                                        .filter(Double::isFinite)
                                        .distinct()
                                        .limit(2)
                                        .count()
                                > 1))
                .toList();
        List<HistoryColumn> values = varying.isEmpty() || chosen != null ? rest : varying;
        Instrument fields = new Instrument(table, values, titles(values));
        HistoryColumn price = fields.price(chosen);
        for (int r : rows.getOrDefault("", List.of())) {
            if (!Double.isNaN(price.number(r))) {
                throw new InvalidTableException(
                        Code.NAME,
                        table.line(r),
                        "cell " + (key.get(0).place + 1) + " is empty, but must name a series.");
            }
        }
        rows.remove("");
        String note =
                rest.size() > 1 ? "The values are those of the column " + Cell.quoted(fields.title(price)) + "." : "";
        return rows.entrySet().stream()
                .map(own -> new Pick(own.getKey(), () -> price, own.getValue(), () -> note))
                .toList();
    }
}
