package org.corrfill.formats.text;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.Tag;
import org.jspecify.annotations.Nullable;

/**
 * What separates the cells of a text file, as told from its first lines.
 *
 * @param mark a space stands for any run of spaces and tabs
 * @param ruling how bars rule the table, if they do
 */
record Separator(char mark, @Nullable Ruling ruling) {
    /** Enough for 49 titles and as many rows of the table. */
    private static final int LINES = 100;

    private static final int LINE_START = 600;

    private static final Pattern PADDED_BAR = Pattern.compile("\\s\\||\\|\\s");

    /** An empty corner, and a first label that also starts a later line. */
    private static final Pattern TABBED_SQUARE =
            Pattern.compile("(?s)\t(\"[^\"]*+\"|[^\t\r\n]++)(?=[\"\t\r\n]).*?\n\\1[\"\t]");

    /** Whether the text starts as corrfill's own output does. */
    static boolean isOwn(String start) {
        return start.startsWith(",")
                || start.startsWith("a,b,correlation")
                || start.startsWith("a\tb\tcorrelation")
                || TABBED_SQUARE.matcher(start).lookingAt();
    }

    /** The separator that gives most lines a value. */
    static Separator of(String start) {
        if (isOwn(start)) {
            return new Separator(start.charAt(start.startsWith("a") ? 1 : 0), null);
        }
        List<String> lines = new ArrayList<>();
        for (Iterator<String> all = start.lines().iterator(); all.hasNext() && lines.size() < LINES; ) {
            String line = all.next();
            if (!line.isBlank()) {
                lines.add(line.substring(0, Math.min(line.length(), LINE_START)));
            }
        }
        char mark = mark(lines);
        if (lines.stream().noneMatch(line -> line.indexOf('|') >= 0)) {
            return new Separator(mark, null);
        }
        // Spaces around a bar are its padding, not a sign that they separate.
        long rivals = lines.stream()
                .filter(line -> line.indexOf('|') >= 0
                        && (mark != ' ' || !PADDED_BAR.matcher(line).find()))
                .filter(line -> score(List.of(line), mark) > 1)
                .count();
        return Ruling.of(lines, rivals)
                .map(ruling -> new Separator(ruling.separator(), ruling))
                .orElse(new Separator(mark, null));
    }

    /** Many titles can outvote a short table, so the winner must leave a correlation in some line. */
    private static char mark(List<String> lines) {
        char mark = mostValues(lines);
        if (lines.stream().filter(line -> isEntry(line, mark)).limit(2).count() > 1) {
            return mark;
        }
        List<String> entries = lines.stream()
                .filter(line -> "\t;, ".chars().anyMatch(other -> isEntry(line, (char) other)))
                .toList();
        return entries.size() > 1 && lines.size() > 2 * entries.size() + 2 ? mostValues(entries) : mark;
    }

    private static boolean isEntry(String line, char separator) {
        Row row = new Row(
                0, split(line, separator).stream().map(Separator::signed).toList(), separator);
        return row.size() > 1 && !row.isProse() && !(separator == ',' && hasOnlyDecimalCommas(line));
    }

    private static char mostValues(List<String> lines) {
        char best = ',';
        int most = 0;
        for (char separator : new char[] {'\t', ';', ','}) {
            int score = score(lines, separator);
            if (score > most) {
                best = separator;
                most = score;
            }
        }
        // Labels and titles hold spaces too, so these must win clearly.
        int spaces = score(lines, ' ');
        return most == 0 || spaces / (LINES + 1) > 2 * (most / (LINES + 1)) + (most > 1 && most <= LINES ? 1 : 0)
                ? ' '
                : best;
    }

    /** The cells of a line that is lined up with spaces. Quotation marks keep a label together. */
    static List<String> words(String line) {
        return split(line, ' ');
    }

    private static int score(List<String> lines, char separator) {
        int score = 0;
        for (String line : lines) {
            List<String> cells = split(line, separator);
            if (cells.size() > 1 && !(separator == ',' && hasOnlyDecimalCommas(line))) {
                Row row = new Row(0, cells.stream().map(Separator::signed).toList(), separator);
                boolean value = separator == ' '
                        ? (!row.isText(row.size() - 1) && !row.isProse()) || row.numbers() > row.texts()
                        : row.texts() < row.size();
                score += value ? LINES + 2 : 1;
            }
        }
        return score;
    }

    /** Whatever a number in brackets means, it shows where a cell ends. */
    private static String signed(String cell) {
        return NumberReader.isBracketed(cell) ? Tag.NEGATIVE.on(cell) : cell;
    }

    private static boolean hasOnlyDecimalCommas(String line) {
        List<String> words = words(line.replace(';', ' '));
        return words.size() > 1 && words.stream().allMatch(word -> !word.contains(",") || isDecimal(word));
    }

    private static boolean isDecimal(String word) {
        return !word.endsWith(",")
                && !word.startsWith(",")
                && !word.contains(".")
                && NumberReader.looksLikeNumber(word);
    }

    private static List<String> split(String line, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        boolean begun = false;
        for (int at = 0; at <= line.length() && cells.size() <= Limits.COLUMNS; at++) {
            char c = at < line.length() ? line.charAt(at) : separator;
            if (at == line.length() || (!quoted && (separator == ' ' ? Row.isPadding(c) : c == separator))) {
                if (begun || separator != ' ') {
                    cells.add(Row.withoutPadding(cell.toString()));
                }
                cell.setLength(0);
                begun = false;
            } else if (c == '"' && (quoted || cell.isEmpty() || line.charAt(at - 1) == '"')) {
                if (!quoted && begun) {
                    cell.append(c);
                }
                quoted = !quoted;
                begun = true;
            } else if (begun || !Row.isPadding(c)) {
                cell.append(c);
                begun = true;
            }
        }
        return cells;
    }
}
