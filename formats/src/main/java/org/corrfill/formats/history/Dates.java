package org.corrfill.formats.history;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.NumberReader;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates. The order of day, month and year is the only one that fits them all, or it is refused. */
final class Dates {
    static final int DAY = 86_400;
    static final String ADVICE = "Write each date as year-month-day, such as 2025-01-31.";

    /** A date, and any time of day with its offset. Of two dates, as pandas writes a week, the first counts. */
    private static final Pattern STAMP = Pattern.compile("(?i)(.*?)(?:/\\d{4}-\\d\\d-\\d\\d"
            + "|[ T,-]+(\\d\\d?(?::\\d\\d){1,2}|\\d\\d(?=[ -][AP]M))(?:[.,]\\d+)?[ -]?([AP]M)? ?(Z|UTC|GMT)?"
            + "([-+]\\d\\d(?::?\\d\\d)?)?(?: ?\\p{L}+)?)?");

    private static final Pattern WORD = Pattern.compile("\\d+|\\p{L}+");

    private static final Pattern FILLER = Pattern.compile("st|nd|rd|th|de|er|[mq]|[^a-z]");
    private static final String WEEKDAYS = " monday tuesday wednesday thursday friday saturday sunday";
    private static final Pattern LONG_YEAR = Pattern.compile("\\d{4}");

    /** The patterns that leave no doubt. A month or a year counts as its first day. */
    private static final List<Form> SURE = forms("uuuu M d|uuuu MMM d|d MMM uuuu|d MMM uu|MMM d uuuu|MMM d uu|uuuuMMdd"
            + "|uuuu M|uuuu MMM|M uuuu|MMM uuuu|MMM uu|uuuuMM|uuuu");

    /** The further ones of each order: year first, day first and month first. */
    private static final List<List<Form>> ORDERS =
            List.of(forms("uu M d"), forms("d M uuuu|d M uu"), forms("M d uuuu|M d uu"));

    private static final DateTimeFormatter CLOCK = formatter("[h[:mm[:ss]] a][H:mm[:ss]]");
    private static final List<String> LANGUAGES = List.of("en", "de", "fr", "es", "pt", "it", "nl", "pl", "tr", "ru");

    /** A year of two digits is at most this one. */
    private static final int LAST_YEAR = 2049;

    /** One order is the likelier if its longest gap is so many times nearer to its shortest. */
    private static final int MORE_REGULAR = 20;

    /** A pattern for what {@link #words} gives, with its number of words. */
    private record Form(int words, DateTimeFormatter formatter) {}

    private Dates() {}

    /** Whether the text is a date in some order. A number may be one too: see {@link #ofNumber}. */
    static boolean isDate(String text) {
        Matcher parts = STAMP.matcher(text);
        String words = text.length() < 50 && text.chars().anyMatch(Character::isDigit) && parts.matches()
                ? words(parts.group(1))
                : "";
        return !words.isEmpty()
                && (parse(words, SURE) != null || ORDERS.stream().anyMatch(order -> parse(words, order) != null));
    }

    /** The date of a Unix time, in any unit from seconds to nanoseconds, or of a serial number. Other text stays. */
    static String ofNumber(String text, DateSystem system) {
        if (!NumberReader.isNumber(text)) {
            return text;
        }
        double number = NumberReader.guess(text);
        if (number >= 1e8) {
            double seconds = number / Math.pow(1000, Math.floor(Math.log10(number / 4e6) / 3));
            return seconds < 1e8 ? text : Instant.ofEpochSecond((long) seconds).toString();
        }
        return number >= 10_000 && number < 80_000 ? system.text(number) : text.replaceFirst("\\.0$", "");
    }

    /**
     * The seconds from 1970 of some distinct stamps. A time of day counts only if some day has several, and is then in
     * UTC if it has a zone.
     */
    static long[] seconds(List<String> stamps, IntToLongFunction line) {
        int count = stamps.size();
        String[] words = new String[count];
        int[] clocks = new int[count];
        int[] offsets = new int[count];
        boolean universal = true;
        List<LocalDate[]> readings = new ArrayList<>();
        List<List<Form>> orders = new ArrayList<>(ORDERS);
        ORDERS.forEach(order -> readings.add(new LocalDate[count]));
        for (int d = 0; d < count; d++) {
            Matcher parts = STAMP.matcher(stamps.get(d));
            try {
                words[d] = parts.matches() ? words(parts.group(1)) : "";
                if (!words[d].isEmpty() && parts.group(2) != null) {
                    clocks[d] = LocalTime.parse(
                                    parts.group(2) + (parts.group(3) == null ? "" : " " + parts.group(3)), CLOCK)
                            .toSecondOfDay();
                    offsets[d] = parts.group(5) == null
                            ? 0
                            : ZoneOffset.of(parts.group(5)).getTotalSeconds();
                    universal &= (parts.group(4) != null || parts.group(5) != null) && offsets[d] == 0;
                }
            } catch (DateTimeException e) {
                words[d] = "";
            }
            LocalDate sure = parse(words[d], SURE);
            for (int k = orders.size() - 1; k >= 0; k--) {
                readings.get(k)[d] = sure != null ? sure : parse(words[d], orders.get(k));
                if (readings.get(k)[d] == null) {
                    readings.remove(k);
                    orders.remove(k);
                }
            }
            if (orders.isEmpty()) {
                throw new InvalidTableException(
                        Code.DATE,
                        line.applyAsLong(d),
                        Cell.quoted(stamps.get(d))
                                + " is no date, or has day and month in another order than those above it. " + ADVICE);
            }
        }
        IntPredicate shortYears = d -> !LONG_YEAR.matcher(words[d]).find();
        long[] days = likeliest(
                readings.stream()
                        .map(List::of)
                        .distinct()
                        .map(dates -> epochDays(dates, shortYears))
                        .toList(),
                stamps,
                line);
        long[] timed = new long[count];
        Arrays.setAll(timed, d -> days[d] * DAY + clocks[d] - offsets[d]);
        long[] daily = localDays(days, clocks, universal);
        // A live price at the end of a daily history does not make it an intraday one.
        return LongStream.of(timed).distinct().count()
                        > 1.01 * LongStream.of(daily).distinct().count()
                ? timed
                : LongStream.of(daily).map(day -> day * DAY).toArray();
    }

    private static List<Form> forms(String patterns) {
        return Stream.of(patterns.split("\\|"))
                .map(pattern -> new Form(count(pattern), formatter(pattern)))
                .toList();
    }

    private static int count(String words) {
        return words.split(" ", -1).length;
    }

    private static DateTimeFormatter formatter(String pattern) {
        DateTimeFormatterBuilder builder =
                new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(pattern);
        if (pattern.contains("u")) {
            builder.parseDefaulting(ChronoField.MONTH_OF_YEAR, 1).parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
        }
        return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
    }

    private static @Nullable LocalDate parse(String words, List<Form> forms) {
        int count = count(words);
        for (Form form : forms) {
            DateTimeFormatter formatter = form.formatter;
            ParsePosition position = new ParsePosition(0);
            try {
                if (form.words == count
                        && formatter.parseUnresolved(words, position) != null
                        && position.getIndex() == words.length()) {
                    LocalDate date = LocalDate.parse(words, formatter);
                    return date.getYear() >= 1700 && date.getYear() < 2200 ? date : null;
                }
            } catch (DateTimeException e) {
                return null;
            }
        }
        return null;
    }

    /**
     * The numbers of a date with spaces between them, with a month's name in English and a quarter as its first month.
     * Weekdays and fillers such as "th" are dropped. It is empty if another word remains.
     */
    private static String words(String text) {
        StringJoiner words = new StringJoiner(" ");
        boolean quarter = false;
        for (Matcher found = WORD.matcher(text); found.find(); ) {
            String word = found.group().toLowerCase(Locale.ROOT);
            if (Character.isDigit(word.charAt(0))) {
                words.add(quarter && word.length() == 1 ? String.valueOf(3 * Integer.parseInt(word) - 2) : word);
            } else if (!FILLER.matcher(word).matches() && !WEEKDAYS.contains(" " + word)) {
                Optional<Month> month = LANGUAGES.stream()
                        .filter(language -> word.length() > 2)
                        .map(Locale::forLanguageTag)
                        .flatMap(locale -> Stream.of(Month.values())
                                .filter(one -> one.getDisplayName(TextStyle.FULL, locale)
                                        .toLowerCase(Locale.ROOT)
                                        .startsWith(word)))
                        .findFirst();
                if (month.isEmpty()) {
                    return "";
                }
                words.add(month.get().name().substring(0, 3));
            }
            quarter = word.equals("q");
        }
        return words.toString();
    }

    /** Years of two digits run on from the longest stretch of a century that has none. */
    private static long[] epochDays(List<LocalDate> dates, IntPredicate shortYears) {
        int[] years = IntStream.range(0, dates.size())
                .filter(shortYears)
                .map(d -> dates.get(d).getYear())
                .distinct()
                .sorted()
                .toArray();
        int last = IntStream.range(0, years.length)
                .boxed()
                .max(Comparator.comparingInt(k -> (k + 1 < years.length ? years[k + 1] : years[0] + 100) - years[k]))
                .map(k -> years[k])
                .orElse(0);
        return IntStream.range(0, dates.size())
                .mapToObj(d -> dates.get(d)
                        .minusYears(
                                shortYears.test(d)
                                        ? (dates.get(d).getYear() > last ? 100 : 0) + (last > LAST_YEAR ? 100 : 0)
                                        : 0))
                .mapToLong(LocalDate::toEpochDay)
                .toArray();
    }

    /** A file is in order if it can be, and months are not the first twelve days of each January. */
    private static long[] likeliest(List<long[]> all, List<String> stamps, IntToLongFunction line) {
        List<long[]> sorted = all.stream().filter(Dates::isSorted).toList();
        List<long[]> readings = (sorted.isEmpty() ? all : sorted)
                .stream().sorted(Comparator.comparingDouble(Dates::unevenness)).toList();
        long[] best = readings.get(0);
        for (long[] other : readings) {
            int d = Arrays.mismatch(best, other);
            if (d >= 0 && unevenness(other) < MORE_REGULAR * unevenness(best)) {
                throw new InvalidTableException(
                        Code.DATE,
                        line.applyAsLong(d),
                        Cell.quoted(stamps.get(d)) + " could be " + LocalDate.ofEpochDay(best[d]) + " or "
                                + LocalDate.ofEpochDay(other[d]) + ", and no other date settles it. " + ADVICE);
            }
        }
        return best;
    }

    /** Whether they run in either direction. */
    private static boolean isSorted(long[] days) {
        return IntStream.range(1, days.length).allMatch(d -> days[d - 1] <= days[d])
                || IntStream.range(1, days.length).allMatch(d -> days[d - 1] >= days[d]);
    }

    /** The longest gap over the shortest. */
    private static double unevenness(long[] days) {
        long[] sorted = LongStream.of(days).sorted().distinct().toArray();
        LongSummaryStatistics gaps = IntStream.range(1, sorted.length)
                .mapToLong(d -> sorted[d] - sorted[d - 1])
                .summaryStatistics();
        return sorted.length < 2 ? 1 : (double) gaps.getMax() / gaps.getMin();
    }

    /**
     * A midnight east of Greenwich is a late, round hour of the day before in UTC. A market's close is one too, but
     * falls on Fridays where midnights fall on Sundays. A market that trades on both has no close.
     */
    private static long[] localDays(long[] days, int[] clocks, boolean universal) {
        IntPredicate late = d -> clocks[d] >= DAY * 11 / 24 && clocks[d] % 1800 == 0;
        ToLongFunction<DayOfWeek> count = day -> IntStream.range(0, days.length)
                .filter(late)
                .filter(d -> LocalDate.ofEpochDay(days[d]).getDayOfWeek() == day)
                .count();
        boolean midnights =
                count.applyAsLong(DayOfWeek.SUNDAY) > (universal ? 0.5 : 2) * count.applyAsLong(DayOfWeek.FRIDAY);
        return IntStream.range(0, days.length)
                .mapToLong(d -> days[d] + (midnights && late.test(d) ? 1 : 0))
                .toArray();
    }
}
