package org.corrfill.formats.layout.rows;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.corrfill.formats.cells.Cell;

/** What a title says about the cells that go with it. No word decides whether a row or a column is a variable. */
public enum Words {
    DATE("(?:(?:YEAR(?:[-/.]\\d\\d?[-/.]\\d\\d?|(?:[-/]|[- ]?[QMW])\\d\\d?|(?:0[1-9]|1[0-2])[0-3]\\d(?:\\.0)?)"
            + "|\\d\\d?[-/.]\\d\\d?[-/.](?:\\d\\d|YEAR)|Q[1-4][- ]?YEAR"
            + "|(?:\\d\\d?[-. ]*)?(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
            + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)[-. ]*(?:\\d\\d?,? )?(?:\\d\\d|YEAR))"
            + "(?:[ T]\\d\\d?:.*)?|\\d\\d?:\\d\\d(?::\\d\\d)?)"),
    /** Among dates, a month or a quarter such as Dec25, 2025-12 or Q1 2026, by which contracts are named too. */
    PERIOD("\\p{L}+\\d?[-. ]*\\d+|\\d{4}\\D+\\d\\d?"),
    DATE_TITLE("(?:.*[ _.])?(?:date|datetime|time|timestamp|day|week|month|quarter|year|period|as[ _]?of)"),
    /** The titles that make a row the header of a list. */
    VALUE_TITLE("cor(?:r|rel|relation)?|cov(?:ariance)?|rho|value"),
    WEIGHT_TITLE("weights?|sensitivity"),
    REMARK_TITLE("(?:remark|note|comment|source|description)s?"),
    /** Remarks that, unlike sources, do not tell one matrix from another. */
    COMMENT_TITLE("(?:remark|note|comment|description)s?"),
    COEFFICIENT("(?:(?:pearson|spearman|kendall)(?:['’]s)?[ _]?)?"
            + "(?:r|rho|tau(?:[ _-]?b)?|cor(?:r|rel|relations?)?(?:[ _]coefficients?)?|coefficients?|estimate|value)?"),
    P_VALUE("p(?:[ ._-]?val(?:ues?)?)?|prob|sig(?:nificance|\\b.*)"),
    COUNT("n|n?[ ._]?obs(?:ervations)?\\.?|count|df");

    private static final int LONGEST = 60;
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    /** The two ends of a pair, where their titles do not differ by a number alone. */
    private static final Set<String> TWINS =
            Set.of("ab", "xy", "ij", "fromto", "rowcol", "rowcolumn", "firstsecond", "leftright", "sourcetarget");

    private final Pattern pattern;

    Words(String regex) {
        pattern = Pattern.compile(regex.replace("YEAR", "(?:19|20)\\d\\d"), Pattern.CASE_INSENSITIVE);
    }

    public boolean matches(String text) {
        return !text.isEmpty()
                && text.length() <= LONGEST
                && pattern.matcher(text).matches();
    }

    /** Whether the text stands for p-values or counts. */
    public static boolean isTest(String text) {
        return P_VALUE.matches(text) || COUNT.matches(text);
    }

    /** Whether these cells of a column say which rows hold coefficients, or at least which hold p-values. */
    public static boolean nameStatistics(List<String> cells) {
        return cells.stream().anyMatch(cell -> cell.length() > 1 && P_VALUE.matches(cell))
                || (cells.stream().anyMatch(Words.COEFFICIENT::matches)
                        && cells.stream().anyMatch(Words::isTest));
    }

    /** Whether two titles are those of a pair's ends, such as asset_1 and asset_2, or from and to. */
    public static boolean areTwins(String one, String other) {
        String a = letters(one);
        String b = letters(other);
        if (a.isEmpty() || b.isEmpty()) {
            return false;
        }
        String ends = a.substring(a.length() - 1) + b.substring(b.length() - 1);
        boolean stem = a.length() == b.length() && a.regionMatches(0, b, 0, a.length() - 1);
        return a.equals(b) || TWINS.contains(a + b) || (stem && (TWINS.contains(ends) || ends.matches("01|12")));
    }

    /** What is left of a name when R has made it an identifier. */
    public static String letters(String name) {
        String letters = PUNCTUATION.matcher(Cell.composed(name)).replaceAll("").toLowerCase(Locale.ROOT);
        return letters.length() > 1 && letters.charAt(0) == 'x' && letters.charAt(1) >= '0' && letters.charAt(1) <= '9'
                ? letters.substring(1)
                : letters;
    }
}
