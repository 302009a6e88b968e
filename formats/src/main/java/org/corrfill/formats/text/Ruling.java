package org.corrfill.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;

/**
 * How a table is ruled with bars.
 *
 * @param framed whether a bar also starts and ends each row
 * @param spaced whether a bar only sets off the labels, and spaces separate the values, as in Stata
 */
record Ruling(boolean framed, boolean spaced) {
    private static final Pattern RULE = Pattern.compile("(?=.*(?:---|===|:-|-:|\\|-+\\|-))[-=:+|\\s]++");
    private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");
    private static final Pattern ESCAPE = Pattern.compile("\\\\([|*_])");
    private static final Pattern WRAPPED = Pattern.compile("(\\*\\*|\")(.+)\\1");

    /**
     * The ruling of these lines, unless their bars could be part of labels.
     *
     * @param rivals how many of the lines with a bar have a value under the best other separator
     */
    static Optional<Ruling> of(List<String> lines, long rivals) {
        boolean ruled =
                lines.stream().anyMatch(line -> isRule(line) && (line.indexOf('|') >= 0 || line.indexOf('+') >= 0));
        List<String> barred = lines.stream()
                .filter(line -> line.indexOf('|') >= 0 && !isRule(line))
                .toList();
        boolean framed =
                barred.stream().filter(line -> line.strip().startsWith("|")).count() > barred.size() * 0.75;
        Ruling cells = new Ruling(framed, false);
        Ruling words = new Ruling(false, true);
        long valued = barred.stream().filter(cells::hasValue).count();
        long spaced = barred.stream()
                .filter(line -> ruled && line.indexOf('|') == line.lastIndexOf('|') && words.hasValue(line))
                .count();
        if (spaced > valued && spaced >= rivals) {
            return Optional.of(words);
        }
        return valued > 0 && (ruled ? valued >= rivals : valued > 2 * rivals) ? Optional.of(cells) : Optional.empty();
    }

    char separator() {
        return spaced ? ' ' : '|';
    }

    /** The cells of a line. A rule has none. */
    List<String> split(String line) {
        if (isRule(line)) {
            return List.of();
        }
        if (spaced) {
            int bar = line.indexOf('|');
            List<String> cells = new ArrayList<>(Separator.words(line.substring(bar + 1)));
            if (bar >= 0) {
                cells.add(0, Row.withoutPadding(line.substring(0, bar)));
            }
            return cells;
        }
        String row = Row.withoutPadding(line);
        String[] fields = BAR.split(row, Limits.COLUMNS + 3);
        int from = framed && row.startsWith("|") ? 1 : 0;
        int to = framed && fields[fields.length - 1].isEmpty() ? fields.length - 1 : fields.length;
        List<String> cells = new ArrayList<>();
        for (int at = from; at < to; at++) {
            cells.add(unmarked(Row.withoutPadding(fields[at])));
        }
        return cells;
    }

    private boolean hasValue(String line) {
        return split(line).stream().skip(1).anyMatch(NumberReader::looksLikeNumber);
    }

    private static boolean isRule(String line) {
        return line.indexOf('.') < 0 && RULE.matcher(line).matches();
    }

    /** Without Markdown's bold type and escapes, or quotation marks. */
    private static String unmarked(String cell) {
        Matcher wrapped = WRAPPED.matcher(cell);
        String bare = wrapped.matches() ? wrapped.group(2) : cell;
        return bare.indexOf('\\') < 0 ? bare : ESCAPE.matcher(bare).replaceAll("$1");
    }
}
