package org.corrfill.formats.cells;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.regex.Pattern;

/** How a workbook counts days. */
public enum DateSystem {
    /** Its day 0 is not the last of 1899, since the count includes a 29 February 1900. */
    FROM_1900(-25_569),
    FROM_1904(-24_107);

    private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:T[\\d:.]+)?");
    private static final int SECONDS = 86_400;

    /** Day 0, counted from 1970. */
    private final int epoch;

    DateSystem(int epoch) {
        this.epoch = epoch;
    }

    /** A number within the first year is no date, whatever its format, but a value whose cell once held one. */
    public static boolean isDate(double serial) {
        return serial > 366 && serial < 2_957_000;
    }

    /** Whether the text looks like a result of {@link #text}. */
    public static boolean isIso(String text) {
        return text.length() >= 10 && text.charAt(4) == '-' && ISO.matcher(text).matches();
    }

    /** As in 2024-03-01, or 2024-03-01T09:30:00 if there is a time of day. */
    public String text(double serial) {
        LocalDateTime time = LocalDate.ofEpochDay(epoch).atStartOfDay().plusSeconds(Math.round(serial * SECONDS));
        return time.format(
                time.toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? DateTimeFormatter.ISO_LOCAL_DATE
                        : DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }

    /** The serial number of a day such as 2024-03-01, if the text is one. */
    public Optional<String> serial(String text) {
        try {
            return isIso(text)
                    ? Optional.of(String.valueOf(LocalDate.parse(text).toEpochDay() - epoch))
                    : Optional.empty();
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
