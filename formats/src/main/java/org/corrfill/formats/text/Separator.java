package org.corrfill.formats.text;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;

/** Tells what separates the cells of a text file, from its first lines. */
final class Separator {
    private static final int LINES = 40;
    private static final int LINE_START = 600;

    /** An empty corner, and a first label that also starts a later line. */
    private static final Pattern TABBED_SQUARE =
            Pattern.compile("(?s)\t(\"[^\"]*+\"|[^\t\r\n]++)(?=[\"\t\r\n]).*?\n\\1[\"\t]");

    private Separator() {}

    /** The separator that gives most lines a value. A space stands for any run of spaces and tabs. */
    static char of(String start) {
        if (start.startsWith(",") || start.startsWith("a,b,correlation")) {
            return ',';
        }
        if (start.startsWith("a\tb\tcorrelation")
                || TABBED_SQUARE.matcher(start).lookingAt()) {
            return '\t';
        }
        List<String> lines = new ArrayList<>();
        for (Iterator<String> all = start.lines().iterator(); all.hasNext() && lines.size() < LINES; ) {
            String line = all.next();
            if (!line.isBlank()) {
                lines.add(line.substring(0, Math.min(line.length(), LINE_START)));
            }
        }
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
                Row row = new Row(0, cells, separator);
                boolean value = separator == ' '
                        ? (!row.isText(row.size() - 1) && !row.isProse()) || row.numbers() > row.texts()
                        : row.texts() < row.size();
                score += value ? LINES + 2 : 1;
            }
        }
        return score;
    }

    private static boolean hasOnlyDecimalCommas(String line) {
        List<String> words = words(line.replace(';', ' '));
        return words.size() > 1 && words.stream().allMatch(word -> !word.contains(",") || isDecimal(word));
    }

    private static boolean isDecimal(String word) {
        return !word.endsWith(",") && !word.startsWith(",") && !word.contains(".") && NumberReader.isNumber(word);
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
