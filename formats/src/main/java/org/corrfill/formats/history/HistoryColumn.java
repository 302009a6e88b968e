package org.corrfill.formats.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column under the header: its numbers, and its words by their place in a vocabulary.
 *
 * <p>Among numbers, a word without a digit is a vendor's mark for a gap, such as ND. One with a digit is a mistyped
 * number, which is an error only if the column is read.
 */
final class HistoryColumn {
    /** A currency's sign or code, and spaces or apostrophes between thousands. */
    private static final Pattern ORNAMENT =
            Pattern.compile("\\p{Lu}{0,2}\\p{Sc}\\h?|\\h\\p{Sc}|^\\p{Lu}{3}\\h(?=[-\\d]+[.,])"
                    + "|(?<=[.,]\\d{1,9})\\h\\p{Lu}{3}$|(?<=\\d)[\\h'’](?=\\d{3}(?!\\d))");

    private static final Pattern MISTYPED = Pattern.compile("(?s)(?!#|\\$\\$).*\\p{Nd}.*");

    /** The numbers are held in pages of so many rows, so that none is copied as the column grows. */
    private static final int PAGE = 256;

    final int place;

    /** The column of dates that governs it, which is itself if it is one. Null in a table without dates. */
    @Nullable
    HistoryColumn dates;

    private final NumberReader reader;
    private final String title;
    private final List<double[]> pages = new ArrayList<>();

    /** Counted from 1, with 0 for a cell that is no word. */
    private int[] words = {};

    private final Map<String, Integer> vocabulary = new LinkedHashMap<>();
    private final List<Long> firstLines = new ArrayList<>();
    private List<String> texts = List.of();
    private long @Nullable [] seconds;
    private int numberCount;
    private int mistyped;
    private boolean whole = true;

    /** The length of its numbers that start with 0, as codes may. */
    private int padded = 1;

    private @Nullable InvalidTableException fault;

    /** The title is for messages. */
    HistoryColumn(int place, String title, NumberReader reader) {
        this.place = place;
        this.title = title;
        this.reader = reader;
    }

    /** The text without what people put around a number. */
    static String bare(String text) {
        return NumberReader.isNumber(text) ? text : ORNAMENT.matcher(text).replaceAll("");
    }

    /** Takes its cell of a row. */
    void add(int at, Row row) {
        String text = row.cell(place);
        double sure = reader.readIfSure(text);
        if (!Double.isNaN(sure)) {
            put(at, sure, text);
            numberCount++;
        } else if (!text.isEmpty()) {
            addDoubtful(at, row, text);
        }
    }

    private void addDoubtful(int at, Row row, String text) {
        String label = dates == null ? String.valueOf(at + 1) : row.cell(dates.place);
        String bare = bare(text);
        boolean number = NumberReader.isNumber(bare);
        if (!number) {
            addWord(at, row.name(place), row.line());
        }
        if (number || (!NumberReader.isUnknown(text) && MISTYPED.matcher(text).matches() && mistyped++ == 0)) {
            try {
                put(
                        at,
                        reader.read(
                                new Row(row.line(), List.of(number ? bare : text), row.separator()), 0, label, title),
                        text);
            } catch (InvalidTableException e) {
                fault = fault == null ? e : fault;
            }
            numberCount += number ? 1 : 0;
        }
    }

    private void put(int at, double value, String text) {
        while (at / PAGE >= pages.size()) {
            pages.add(DatedSeries.withGaps(new double[0], PAGE));
        }
        pages.get(at / PAGE)[at % PAGE] = value;
        whole &= value == Math.rint(value);
        padded = whole && text.charAt(0) == '0' ? Math.max(padded, text.length()) : padded;
    }

    void addWord(int at, String word, long line) {
        if (at >= words.length) {
            words = Arrays.copyOf(words, 2 * at + 16);
        }
        if (!vocabulary.containsKey(word)) {
            vocabulary.put(word, vocabulary.size() + 1);
            firstLines.add(line);
        }
        words[at] = vocabulary.getOrDefault(word, 0);
    }

    boolean has(String word) {
        return vocabulary.containsKey(word);
    }

    boolean isDates() {
        return dates == this;
    }

    /** Whether it holds values, perhaps with a few marks for a gap. */
    boolean isNumbers() {
        return numberCount > 0 && numberCount >= Math.max(mistyped, vocabulary.size());
    }

    /** Whether it could hold names or codes. */
    boolean isLabels() {
        return !isDates() && whole && numberCount + vocabulary.size() > 0;
    }

    boolean hasWords() {
        return !vocabulary.isEmpty();
    }

    /** NaN if the cell holds none. */
    double number(int row) {
        return row / PAGE < pages.size() ? pages.get(row / PAGE)[row % PAGE] : Double.NaN;
    }

    /** The rows that hold a number. */
    BitSet numbered() {
        long[] bits = new long[pages.size() * PAGE / Long.SIZE];
        for (int row = 0; row < pages.size() * PAGE; row++) {
            bits[row >> 6] |= Double.isNaN(number(row)) ? 0 : 1L << row;
        }
        return BitSet.valueOf(bits);
    }

    /** The cell as a name or a code. */
    String label(int row) {
        if (row < words.length && words[row] > 0) {
            return texts().get(words[row] - 1);
        }
        String digits = Double.isNaN(number(row)) ? "" : String.valueOf((long) number(row));
        return digits.isEmpty() ? "" : "0".repeat(Math.max(0, padded - digits.length())) + digits;
    }

    /** The seconds from 1970 of a cell in a column of dates, or nothing if it is blank. */
    OptionalLong time(int row) {
        if (row >= words.length || words[row] == 0) {
            return OptionalLong.empty();
        }
        seconds = seconds == null ? Dates.seconds(texts(), firstLines::get) : seconds;
        return OptionalLong.of(seconds[words[row] - 1]);
    }

    /** Throws the first fault among its values. It returns the marks that it takes for gaps. */
    List<String> requireNumbers() {
        if (fault != null) {
            throw fault;
        }
        reader.requireCertain();
        return texts().stream()
                .filter(word -> !NumberReader.isUnknown(word) && !word.equals("."))
                .toList();
    }

    private List<String> texts() {
        texts = texts.size() == vocabulary.size() ? texts : List.copyOf(vocabulary.keySet());
        return texts;
    }
}
