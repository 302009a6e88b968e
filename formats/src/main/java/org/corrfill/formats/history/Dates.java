package org.corrfill.formats.history;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates. The order of day, month and year is the only one that fits them all, or it is refused. */
final class Dates {
    static final int DAY = 86_400;
    static final String ADVICE = "Write each date as year-month-day, such as 2025-01-31.";

    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
    private static final String MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";
    private static final String PART = "(\\d{1,4}|" + MONTH + ")(?:st|nd|rd|th)?";
    private static final Pattern FULL = Pattern.compile("(?i)(?:[a-z]{3,9},? )??" + PART + "(?:[-/.,] ?| )" + PART
            + "(?:[-/.,] ?| )(\\d{1,4})(?:,?[ T](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)? ?([AP]M)?"
            + " ?(?:Z|UTC|GMT|([-+]\\d\\d(?::?\\d\\d)?))?)?");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)");
    private static final Pattern WEEK = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)/\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern PERIOD = Pattern.compile("(?i)(\\d{4})(?:[-/M](\\d\\d?)|[- ]?Q([1-4]))");
    private static final Pattern NAMED_MONTH = Pattern.compile("(?i)" + MONTH + "[- ]\\d{4}");
    private static final Pattern BARE_PERIOD = Pattern.compile("((?:19|20)\\d\\d)(0[1-9]|1[0-2])?");
    private static final Pattern SERIAL = Pattern.compile("[1-7]\\d{4}(?:\\.\\d+)?");

    /** Seconds or milliseconds from 1970, for the years from 1973 to 2096. */
    private static final Pattern UNIX = Pattern.compile("([1-3]\\d{9}|[1-9]\\d{8})(?:\\d{3})?");

    /** The places of the year, the month and the day. */
    private static final int[][] ORDERS = {{0, 1, 2}, {2, 1, 0}, {2, 0, 1}};

    private Dates() {}

    /** Whether the text is a date, whatever stands above it. */
    static boolean isDate(String text) {
        return text.length() < 50 && FULL.matcher(inFull(text)).matches();
    }

    /**
     * A date for a number that is one only in a column of dates: a year, a month such as 202501, a Unix time or a
     * serial number.
     */
    static String ofNumber(String text, DateSystem system) {
        Matcher period = BARE_PERIOD.matcher(text);
        if (period.matches()) {
            return period.group(1) + "-" + (period.group(2) == null ? "01" : period.group(2));
        }
        if (period.usePattern(UNIX).matches()) {
            return Series.text(Long.parseLong(period.group(1)));
        }
        return SERIAL.matcher(text).matches() ? system.text(Double.parseDouble(text)) : text;
    }

    /** Seconds from 1970. A time of day counts only if some day has several, and is then in UTC if it has a zone. */
    static long[] seconds(List<Day> days) {
        long[] times = new long[days.size()];
        long[][] dates = new long[ORDERS.length][days.size()];
        List<long[]> readings = new ArrayList<>(Arrays.asList(dates));
        for (int d = 0; d < times.length; d++) {
            Day day = days.get(d);
            Matcher parts = FULL.matcher(inFull(day.date()));
            try {
                times[d] = parts.matches() && parts.group(4) != null ? time(parts) : 0;
            } catch (DateTimeException e) {
                readings.clear();
            }
            for (int order = 0; order < ORDERS.length; order++) {
                LocalDate date = readings.contains(dates[order]) ? date(parts, ORDERS[order]) : null;
                if (date == null) {
                    readings.remove(dates[order]);
                } else {
                    dates[order][d] = date.toEpochDay() * DAY;
                }
            }
            if (readings.isEmpty()) {
                throw new Refusal(
                        day.line(),
                        Cell.quoted(day.date()) + " is no date, or has day and month in another order than those"
                                + " above it. " + ADVICE);
            }
        }
        // 02/01/24 fits year-month-day too, but a file is never sorted by the day of the month.
        if (!isSorted(dates[0]) && readings.stream().anyMatch(Dates::isSorted)) {
            readings.remove(dates[0]);
        }
        long[] seconds = readings.get(0);
        for (long[] other : readings) {
            int d = Arrays.mismatch(seconds, other);
            if (d >= 0) {
                throw new Refusal(
                        days.get(d).line(),
                        Cell.quoted(days.get(d).date()) + " could be " + LocalDate.ofEpochDay(seconds[d] / DAY) + " or "
                                + LocalDate.ofEpochDay(other[d] / DAY) + ", and no other date settles it. " + ADVICE);
            }
        }
        long[] timed = new long[times.length];
        Arrays.setAll(timed, d -> seconds[d] + times[d]);
        return Arrays.stream(timed).distinct().count()
                        > Arrays.stream(seconds).distinct().count()
                ? timed
                : seconds;
    }

    /** Whether they run in either direction. */
    private static boolean isSorted(long[] dates) {
        return IntStream.range(1, dates.length).allMatch(d -> dates[d - 1] <= dates[d])
                || IntStream.range(1, dates.length).allMatch(d -> dates[d - 1] >= dates[d]);
    }

    /** With separators, and a week, a month or a quarter as its first day. */
    private static String inFull(String text) {
        Matcher parts = COMPACT.matcher(text);
        if (parts.matches()) {
            return parts.replaceFirst("$1-$2-$3");
        }
        if (parts.usePattern(WEEK).matches()) {
            return parts.group(1);
        }
        if (parts.usePattern(PERIOD).matches()) {
            return parts.group(1) + "-"
                    + (parts.group(2) != null ? parts.group(2) : 3 * Integer.parseInt(parts.group(3)) - 2) + "-1";
        }
        return NAMED_MONTH.matcher(text).matches() ? "1 " + text : text;
    }

    private static @Nullable LocalDate date(Matcher parts, int[] order) {
        String year = parts.group(order[0] + 1);
        String month = parts.group(order[1] + 1).toLowerCase(Locale.ROOT);
        String day = parts.group(order[2] + 1);
        boolean named = month.charAt(0) > '9';
        // Spreadsheets write 06-Jan-25 with the day first everywhere.
        if (day.length() > 2 || !(year.length() == 4 || (year.length() == 2 && !(named && order[0] == 0)))) {
            return null;
        }
        try {
            int number = Integer.parseInt(year);
            return LocalDate.of(
                    year.length() == 4 ? number : number + (number < 69 ? 2000 : 1900),
                    named ? MONTHS.indexOf(month.substring(0, 3)) / 3 + 1 : Integer.parseInt(month),
                    Integer.parseInt(day));
        } catch (DateTimeException | NumberFormatException e) {
            return null;
        }
    }

    private static int time(Matcher parts) {
        int hour = Integer.parseInt(parts.group(4));
        hour = parts.group(7) == null ? hour : hour % 12 + (parts.group(7).equalsIgnoreCase("PM") ? 12 : 0);
        int second = parts.group(6) == null ? 0 : Integer.parseInt(parts.group(6));
        return LocalTime.of(hour, Integer.parseInt(parts.group(5)), second).toSecondOfDay()
                - (parts.group(8) == null ? 0 : ZoneOffset.of(parts.group(8)).getTotalSeconds());
    }
}
