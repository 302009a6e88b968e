package org.corrfill.formats.layout.rows;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a title or a label says about the cells that go with it. */
public final class Words {
    private static final int LONGEST = 60;
    private static final String MONTH = "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?"
            + "|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
    private static final String YEAR = "(?:19|20)\\d\\d";
    private static final Pattern DATE = Pattern.compile("(?i)(?:"
            + String.join(
                    "|",
                    YEAR + "[-/.]\\d\\d?[-/.]\\d\\d?",
                    YEAR + "(?:[-/]|[- ]?[QMW])\\d\\d?",
                    YEAR + "(?:0[1-9]|1[0-2])[0-3]\\d(?:\\.0)?",
                    "\\d\\d?[-/.]\\d\\d?[-/.](?:\\d\\d|" + YEAR + ")",
                    "Q[1-4][- ]?" + YEAR,
                    "(?:\\d\\d?[-. ]*)?" + MONTH + "[-. ]*(?:\\d\\d?,? )?(?:\\d\\d|" + YEAR + ")")
            + ")(?:[ T]\\d\\d?:.*)?|\\d\\d?:\\d\\d(?::\\d\\d)?");
    private static final Pattern PERIOD = Pattern.compile("\\p{L}+\\d?[-. ]*\\d+|\\d{4}\\D+\\d\\d?");
    private static final Pattern DATE_TITLE = Pattern.compile(
            "(?i)(?:.*[ _.])?(?:date|datetime|time|timestamp|day|week|month|quarter|year|period|as[ _]?of)");
    private static final Pattern VALUE_TITLE = Pattern.compile("(?i)cor(?:r|rel|relation)?|cov(?:ariance)?|rho|value");
    private static final Pattern COEFFICIENT = Pattern.compile("(?i)(?:(?:pearson|spearman|kendall)(?:['’]s)?[ _]?)?"
            + "(?:r|rho|tau(?:[ _-]?b)?|cor(?:r|rel|relations?)?(?:[ _]coefficients?)?|coefficients?|estimate|value)?");
    private static final Pattern P_VALUE = Pattern.compile("(?i)p(?:[ ._-]?val(?:ues?)?)?|prob|sig(?:nificance|\\b.*)");
    private static final Pattern COUNT = Pattern.compile("(?i)n|n?[ ._]?obs(?:ervations)?\\.?|count|df");
    private static final Pattern REMARK_TITLE = Pattern.compile("(?i)(?:remark|note|comment|source|description)s?");
    private static final Pattern PAST_RETURN =
            Pattern.compile("(?i)(?:\\d\\d?[- ]?(?:y|yr|year|m|month)|ytd)[ _]returns?(?: ?\\(?%\\)?)?");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    /** Words that describe a sample, and that hardly name a variable. */
    private static final Set<String> SUMMARIES = words("mean means average avg median sd std stdev stddev dev deviation"
            + " deviations variance skew skewness kurtosis min max minimum maximum count obs observations total sum");
    /** Words that name a statistic, or a variable. */
    private static final Set<String> STATISTICS = words("m n μ σ mu sigma var vol vols volatility volatilities risk"
            + " return returns ret yield weight weights sharpe alpha beta se drift");

    private static final Set<String> QUALIFIERS = words("annual annualised annualized ann monthly daily expected exp"
            + " historical implied arithmetic geometric compound excess standard st sample ratio error of number no"
            + " p a pa s d cronbach");
    /** The two ends of a pair, where their titles do not differ by a number alone. */
    private static final Set<String> TWINS =
            words("ab xy ij fromto rowcol rowcolumn firstsecond leftright sourcetarget");

    private Words() {}

    private static Set<String> words(String list) {
        return Set.of(list.split(" ", -1));
    }

    private static boolean is(Pattern pattern, String text) {
        return !text.isEmpty()
                && text.length() <= LONGEST
                && pattern.matcher(text).matches();
    }

    public static boolean isDate(String text) {
        return is(DATE, text);
    }

    /** Whether a date is a month or a quarter, such as Dec25, 2025-12 or Q1 2026, by which contracts are named too. */
    public static boolean isPeriod(String date) {
        return is(PERIOD, date);
    }

    public static boolean isDateTitle(String text) {
        return is(DATE_TITLE, text);
    }

    /** Whether the text is one of the titles that make a row the header of a list. */
    public static boolean isValueTitle(String text) {
        return is(VALUE_TITLE, text);
    }

    public static boolean isCoefficient(String text) {
        return is(COEFFICIENT, text);
    }

    /** Whether the text stands for p-values or counts. */
    public static boolean isTest(String text) {
        return is(P_VALUE, text) || is(COUNT, text);
    }

    public static boolean isRemarkTitle(String text) {
        return is(REMARK_TITLE, text);
    }

    /** Whether the text is the title of remarks that, unlike sources, do not tell one matrix from another. */
    public static boolean isCommentTitle(String text) {
        return isRemarkTitle(text) && !text.toLowerCase(Locale.ROOT).startsWith("source");
    }

    /** Whether all the words are those of a statistic, as in "Expected return (%)" but not in "Vol EUR". */
    public static boolean isStatistic(String text) {
        return isTest(text) || isRemarkTitle(text) || is(PAST_RETURN, text) || consistsOf(text, true);
    }

    /** Whether the text is a statistic's name that a variable would not have. */
    public static boolean isSummary(String text) {
        return isRemarkTitle(text) || consistsOf(text, false);
    }

    private static boolean consistsOf(String text, boolean any) {
        if (text.length() > LONGEST) {
            return false;
        }
        boolean found = text.equalsIgnoreCase("s.d.");
        for (String word : PUNCTUATION.split(text.toLowerCase(Locale.ROOT), -1)) {
            if (!word.isEmpty()
                    && !SUMMARIES.contains(word)
                    && !STATISTICS.contains(word)
                    && !QUALIFIERS.contains(word)) {
                return false;
            }
            found |= SUMMARIES.contains(word) || (any && STATISTICS.contains(word));
        }
        return found;
    }

    /** Whether these cells of a column say which rows hold coefficients, or at least which hold p-values. */
    public static boolean nameStatistics(List<String> cells) {
        return cells.stream().anyMatch(cell -> cell.length() > 1 && is(P_VALUE, cell))
                || (cells.stream().anyMatch(Words::isCoefficient)
                        && cells.stream().anyMatch(Words::isStatistic));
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
        String letters = PUNCTUATION
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        return letters.length() > 1 && letters.charAt(0) == 'x' && letters.charAt(1) >= '0' && letters.charAt(1) <= '9'
                ? letters.substring(1)
                : letters;
    }
}
