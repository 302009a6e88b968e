package org.corrfill.formats.layout.rows;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The titles that programs give a column or a row of figures, such as R's estimate or SPSS's Sig. They say what the
 * cells hold. No title decides whether a row or a column is a variable.
 */
public enum Title {
    DATE("(?:.*[ _.])?(?:date|datetime|time|timestamp|day|week|month|quarter|year|period|as[ _]?of)"),
    /** The titles that make a row the header of a list. */
    VALUE("cor(?:r|rel|relation)?|cov(?:ariance)?|rho|value"),
    WEIGHT("weights?|sensitivity"),
    SHIFT("shifts?"),
    SCALE("scales?(?:[ _.]?factor)?"),
    REMARK("(?:remark|note|comment|source|description)s?"),
    /** Remarks that, unlike sources, do not tell one matrix from another. */
    COMMENT("(?:remark|note|comment|description)s?"),
    COEFFICIENT("(?:(?:pearson|spearman|kendall)(?:['’]s)?[ _]?)?"
            + "(?:r|rho|tau(?:[ _-]?b)?|cor(?:r|rel|relations?)?(?:[ _]coefficients?)?|coefficients?|estimate|value)?"),
    P_VALUE("p(?:[ ._-]?val(?:ues?)?)?|prob|sig(?:nificance|\\b.*)"),
    COUNT("n|n?[ ._]?obs(?:ervations)?\\.?|count|df");

    private static final int LONGEST = 60;

    private final Pattern pattern;

    Title(String regex) {
        pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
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
                || (cells.stream().anyMatch(Title.COEFFICIENT::matches)
                        && cells.stream().anyMatch(Title::isTest));
    }
}
