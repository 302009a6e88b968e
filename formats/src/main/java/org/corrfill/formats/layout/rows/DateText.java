package org.corrfill.formats.layout.rows;

import java.util.regex.Pattern;

/** Whether a cell is written as a date or a time, which may show that a table is a history. It reads no date. */
public final class DateText {
    private static final int LONGEST = 60;
    private static final String YEAR = "(?:19|20)\\d\\d";

    /** As in 2025-12-31, 2025-12, 2025Q4 or 20251231. */
    private static final String YEAR_FIRST =
            YEAR + "(?:[-/.]\\d\\d?[-/.]\\d\\d?|(?:[-/]|[- ]?[QMW])\\d\\d?|(?:0[1-9]|1[0-2])[0-3]\\d(?:\\.0)?)";

    /** As in 31/12/25 or Q4 2025. */
    private static final String YEAR_LAST = "\\d\\d?[-/.]\\d\\d?[-/.](?:\\d\\d|" + YEAR + ")|Q[1-4][- ]?" + YEAR;

    /** As in 31-Dec-25, Dec25 or December 31, 2025. */
    private static final String NAMED_MONTH = "(?:\\d\\d?[-. ]*)?"
            + "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
            + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)"
            + "[-. ]*(?:\\d\\d?,? )?(?:\\d\\d|" + YEAR + ")";

    private static final Pattern DATE = Pattern.compile(
            "(?:" + YEAR_FIRST + "|" + YEAR_LAST + "|" + NAMED_MONTH
                    + ")(?:[ T]\\d\\d?:.*)?|\\d\\d?:\\d\\d(?::\\d\\d)?",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern PERIOD = Pattern.compile("\\p{L}+\\d?[-. ]*\\d+|\\d{4}\\D+\\d\\d?");

    private DateText() {}

    /** Whether the text is a date, a time of day, or both. */
    public static boolean isDate(String text) {
        return text.length() <= LONGEST && DATE.matcher(text).matches();
    }

    /** Whether a date is a month or a quarter such as Dec25, 2025-12 or Q1 2026, by which contracts are named too. */
    public static boolean isPeriod(String text) {
        return text.length() <= LONGEST && PERIOD.matcher(text).matches();
    }
}
