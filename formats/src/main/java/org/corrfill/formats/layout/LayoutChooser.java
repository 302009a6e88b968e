package org.corrfill.formats.layout;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.KnownEntries;
import org.corrfill.formats.entries.NoisyPegs;

/** Finds where a table starts among titles and notes, and tells its layout. */
public final class LayoutChooser {
    static final String EXPECTED = "Give a square with the same names across the top and down the side,"
            + " or a list of pairs under the header a,b,correlation.";

    private final Lookahead rows;
    private final List<Row> ahead;
    private final ReadSettings settings;
    private final EntryCollector entries;

    private LayoutChooser(Lookahead rows, ReadSettings settings, EntryCollector entries) {
        this.rows = rows;
        this.ahead = rows.ahead();
        this.settings = settings;
        this.entries = entries;
    }

    /** Reads the rows in whichever layout they have, and finishes the entries. */
    public static KnownEntries read(RowSource rows, ReadSettings settings, EntryCollector entries) {
        return readAhead(new Lookahead(rows), settings, entries);
    }

    static KnownEntries readAhead(Lookahead rows, ReadSettings settings, EntryCollector entries) {
        if (rows.ahead().isEmpty()) {
            throw new Refusal((settings.range() == null ? "The file" : "The range") + " is empty. " + EXPECTED);
        }
        return new LayoutChooser(rows, settings, entries).read();
    }

    private KnownEntries read() {
        Row top = ahead.get(0);
        // What corrfill writes is told by its first row, whatever the labels look like.
        if (settings.layout() != ReadOptions.Layout.SQUARE && top.cells().equals(OutputLayout.PAIR_TITLES)) {
            return pairs(0, 1, 0);
        }
        if (settings.layout() == ReadOptions.Layout.AUTO && isPlainSquare(top)) {
            return square(0, 1, true);
        }
        int data = firstData();
        if (settings.layout() != ReadOptions.Layout.PAIRS && hasRowNumbers(data)) {
            return withoutRowNumbers(ahead.get(data).start());
        }
        if (settings.layout() == ReadOptions.Layout.UNLABELLED || settings.layout() == ReadOptions.Layout.NO_DIAGONAL) {
            return square(-1, data, false);
        }
        for (int at = 0; at <= data && at < ahead.size(); at++) {
            if (settings.layout() != ReadOptions.Layout.SQUARE && hasPairTitles(at)) {
                return pairs(at, at + 1, ahead.get(at).start());
            }
            if (settings.layout() != ReadOptions.Layout.PAIRS && namesNextRow(at)) {
                return square(at, at + 1, true);
            }
        }
        if (data == ahead.size()) {
            throw new Refusal("No numbers were found up to line "
                    + ahead.get(data - 1).line() + ". " + EXPECTED + " If the table lies further down, use --range.");
        }
        List<Row> body = ahead.subList(data, ahead.size());
        int left = body.get(0).start();
        if (settings.layout() != ReadOptions.Layout.SQUARE) {
            int names = pairColumn(data);
            if (names >= 0) {
                return pairsFrom(data, names);
            }
        }
        if (mostly(body, left) || (body.get(0).isText(left) && data == 0)) {
            return labelledRows(data, left);
        }
        return numbersOnly(data, left);
    }

    /** Whether the corner is empty, and the first variable's row follows with a number on the diagonal. */
    private boolean isPlainSquare(Row top) {
        return ahead.size() > 1
                && top.start() == 1
                && ahead.get(1).cell(0).equals(top.cell(1))
                && ahead.get(1).isNumber(1);
    }

    /** Whether each label of a square follows its row's number, as a data frame is written with its index. */
    private boolean hasRowNumbers(int data) {
        if (data == 0 || data == ahead.size()) {
            return false;
        }
        Row first = ahead.get(data);
        int left = first.start();
        return first.isIndex(left)
                && first.isText(left + 1)
                && !first.isText(left + 2)
                && ahead.get(data - 1).cells().lastIndexOf(first.cell(left + 1)) > left + 1;
    }

    private KnownEntries withoutRowNumbers(int column) {
        RowSource rest = () -> {
            Row row = rows.next();
            return row != null && row.isIndex(column) && row.end() > column + 1 ? row.without(column) : row;
        };
        return read(rest, settings, entries);
    }

    /** The first row with a number, other than a title such as "Year,2024" above a header. */
    private int firstData() {
        boolean headed = false;
        for (int at = 0; at < ahead.size(); at++) {
            Row row = ahead.get(at);
            if (row.numbers() > 0 && !(row.isProse() && row.texts() > 0 && isTitle(at, headed))) {
                return at;
            }
            headed = row.numbers() == 0 && row.texts() >= 3 && row.separator() != ' ';
        }
        return ahead.size();
    }

    private boolean isTitle(int at, boolean headed) {
        Row row = ahead.get(at);
        if (row.cell(row.start()).endsWith(":") || (row.separator() == ' ' && (row.isRemark() || row.texts() > 2))) {
            return true;
        }
        for (int next = at + 1; !headed && next < Math.min(at + 5, ahead.size() - 1); next++) {
            Row later = ahead.get(next);
            if (later.numbers() == 0
                    && later.texts() >= 2
                    && ahead.get(next + 1).numbers() > 0) {
                return later.texts() > 2 || row.end() - row.start() == 2 || row.separator() == ' ';
            }
        }
        return false;
    }

    private boolean hasPairTitles(int at) {
        Row row = ahead.get(at);
        int left = row.start();
        boolean weights = entries.areWeights() && row.cell(left + 2).matches("(?i)weights?");
        if (!weights && !PairLayout.VALUE_TITLE.matcher(row.cell(left + 2)).matches()) {
            return false;
        }
        if (at + 1 == ahead.size()) {
            return true;
        }
        Row next = ahead.get(at + 1);
        boolean titles =
                row.cell(left).equalsIgnoreCase("a") && row.cell(left + 1).equalsIgnoreCase("b");
        if (next.start() != left) {
            return false;
        }
        if (next.isText(left + 1)) {
            return titles || next.isNumber(left + 2);
        }
        // Variables that are called a, b and correlation would start with a 1 and a fraction.
        return titles && next.end() <= row.end() && !next.cell(left + 1).contains(".");
    }

    /** Whether this row is a header in which the next row's label appears. */
    private boolean namesNextRow(int at) {
        if (at + 1 >= ahead.size()) {
            return false;
        }
        Row header = ahead.get(at);
        Row next = ahead.get(at + 1);
        int left = next.start();
        int column = header.cells().lastIndexOf(next.cell(left));
        if (column < left
                || next.isText(left + 1)
                || (column == left && (header.numbers() > 0 || next.size() <= header.size()))) {
            return false;
        }
        if (next.isText(left) || header.isText(left) || (header.texts() > 0 && header.start() > left)) {
            return next.isText(left) || header.numbers() > 0 || header.start() > left;
        }
        if (settings.layout() == ReadOptions.Layout.SQUARE) {
            return true;
        }
        // The first row of a matrix with a blank diagonal also repeats down its first column.
        if (header.start() != left + 1 || header.gap(left + 1) < header.end()) {
            return false;
        }
        List<String> labels = header.cells().subList(left + 1, header.end());
        if (!next.cell(column).isEmpty() && !NumberReader.isUnknown(next.cell(column))) {
            return true;
        }
        if (labels.stream().anyMatch(label -> NoisyPegs.isBeyondOne(NumberReader.guess(label)))) {
            return true;
        }
        if (labels.stream().anyMatch("1"::equals) && Set.copyOf(labels).size() == labels.size()) {
            throw new Refusal(
                    header.line(),
                    "these numbers could be labels or entries. Use --input-layout square for labels,"
                            + " or --input-layout unlabelled.");
        }
        return false;
    }

    /** The first of the two columns of names, or -1 if this is no list of pairs. */
    private int pairColumn(int data) {
        List<Row> body = ahead.subList(data, ahead.size());
        Row first = body.get(0);
        int left = body.stream()
                .filter(row -> row.numbers() > 0)
                .mapToInt(Row::start)
                .min()
                .orElse(0);
        if (!mostly(body, left) && mostly(body, left + 1) && mostly(body, left + 2) && first.size() > left + 3) {
            return left + 1;
        }
        if (settings.layout() == ReadOptions.Layout.PAIRS || settings.column() != null || mostly(body, left + 1)) {
            return left;
        }
        List<Row> table = body.stream().filter(row -> row.numbers() > 0).toList();
        if (!table.stream().allMatch(row -> row.end() <= left + 3 && row.isIndex(left) && row.isIndex(left + 1))
                || first.end() != left + 3
                || isSymmetric(table, left)) {
            return -1;
        }
        boolean titled = data > 0
                && PairLayout.VALUE_TITLE
                        .matcher(ahead.get(data - 1).cell(left + 2))
                        .matches();
        if (table.size() > 4 || titled) {
            return left;
        }
        throw new Refusal(
                first.line(),
                "these three columns could be pairs of numbered variables, or a square. Use --input-layout pairs, "
                        + "--input-layout square if the first row has labels, or --input-layout unlabelled.");
    }

    /** Whether the last three rows are a square, or a triangle padded with zeros. */
    private static boolean isSymmetric(List<Row> table, int left) {
        if (table.size() != 3 && table.size() != 4) {
            return false;
        }
        List<Row> square = table.subList(table.size() - 3, table.size());
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                double lower = NumberReader.guess(square.get(i).cell(left + j));
                double upper = NumberReader.guess(square.get(j).cell(left + i));
                if (i == j ? lower == 0 : lower != upper && lower != 0 && upper != 0 && !Double.isNaN(upper)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether most rows with a number have text in this column. */
    private static boolean mostly(List<Row> body, int column) {
        int balance = 0;
        for (Row row : body.subList(0, Math.min(body.size(), 12))) {
            if (row.numbers() > 0) {
                balance += row.isText(column) ? 1 : -1;
            }
        }
        return balance > 0;
    }

    private KnownEntries pairsFrom(int data, int names) {
        Row first = ahead.get(data);
        // pandas gives the values of a stacked table the title 0.
        if (NumberReader.guess(first.cell(names + 2)) == 0
                && (first.start() == names + 2
                        || first.cell(names).equals("level_0")
                        || "0".equals(settings.column()))) {
            return pairs(data, data + 1, names);
        }
        int start = data;
        while (start > 0 && isPairWithoutNumber(ahead.get(start - 1), names)) {
            start--;
        }
        boolean headed = start > 0
                && ahead.get(start - 1).isText(names + 2)
                && ahead.get(start - 1).end() >= first.end();
        headed |= start > 0 && first.separator() != ' ' && ahead.get(start - 1).isText(names + 2);
        if (!headed && settings.layout() == ReadOptions.Layout.AUTO && mayBeTitles(data, names)) {
            throw new Refusal(
                    first.line(),
                    "this could be a header or a pair. Use --column 0 for a header,"
                            + " or --input-layout pairs for a pair.");
        }
        return pairs(headed ? start - 1 : -1, start, names);
    }

    /** Whether the row has a bare 0, and two names that the rows below it do not use. */
    private boolean mayBeTitles(int at, int names) {
        List<String> both = List.of(ahead.get(at).cell(names), ahead.get(at).cell(names + 1));
        return ahead.get(at).cell(names + 2).equals("0")
                && at + 1 < ahead.size()
                && ahead.stream()
                        .skip(at + 1L)
                        .noneMatch(row -> both.contains(row.cell(names)) || both.contains(row.cell(names + 1)));
    }

    /** An unknown pair, or one with a mistyped number, which must not pass for a header. */
    private static boolean isPairWithoutNumber(Row row, int names) {
        String value = row.cell(names + 2);
        return !row.cell(names).isEmpty()
                && !row.cell(names + 1).isEmpty()
                && (row.size() > names + 2 || row.separator() == Row.SHEET)
                && (NumberReader.isUnknown(value)
                        || value.matches("[-+−(]?[.,]?\\d.*|.{0,2}[.,]\\d+|#.*[!?]|formula with.*"));
    }

    /** Rows with labels that the header, if there is one, does not start with. */
    private KnownEntries labelledRows(int data, int left) {
        int above = data - 1;
        while (above >= 0 && ahead.get(above).texts() == 1 && ahead.get(above).start() == left) {
            above--;
        }
        if (above >= 0 && ahead.get(above).end() > left + 1) {
            return square(above, above + 1, true);
        }
        if (isNumberedHeader(data)) {
            return square(data, data + 1, true);
        }
        int start = data;
        while (start > above + 1 && ahead.get(start - 1).end() > left + 1) {
            start--;
        }
        // A triangle without its diagonal starts with a bare label, and then a single correlation.
        Row first = ahead.get(data);
        boolean bare = start == data
                && start > above + 1
                && ahead.get(start - 1).line() + 1 == first.line()
                && first.numbers() == 1
                && Math.abs(NumberReader.guess(first.cell(left + 1))) < 1 - EntryCollector.ROUNDING;
        return square(-1, bare ? start - 1 : start, true);
    }

    /** Whether the row counts 1, 2, 3 or 0, 1, 2, as above the columns of a table in a paper. */
    private boolean isNumberedHeader(int at) {
        Row row = ahead.get(at);
        int from = row.isText(row.start()) ? row.start() + 1 : row.start();
        int base = row.cell(from).equals("0") ? 0 : 1;
        return row.end() - from > 1
                && IntStream.range(from, row.end()).allMatch(j -> NumberReader.guess(row.cell(j)) == j - from + base)
                && NumberReader.guess(row.cell(row.end() - 1)) > 1;
    }

    private KnownEntries numbersOnly(int data, int left) {
        Row first = ahead.get(data);
        List<Row> below = ahead.subList(data + 1, ahead.size());
        int margin = below.stream()
                .filter(row -> row.numbers() > 0)
                .mapToInt(Row::start)
                .min()
                .orElse(left);
        if (mostly(below, margin) && (margin < left || isNumberedHeader(data))) {
            return square(data, data + 1, true);
        }
        int above = data - 1;
        while (above >= 0 && ahead.get(above).texts() == 0) {
            above--;
        }
        if (above >= 0) {
            Row header = ahead.get(above);
            int width = ahead.subList(data, ahead.size()).stream()
                    .filter(row -> row.texts() == 0)
                    .mapToInt(Row::end)
                    .max()
                    .orElse(first.end());
            if (header.start() == left + 1 && margin == left && header.end() >= width) {
                return square(above, above + 1, true);
            }
            if (header.end() >= width
                    || (header.texts() > 1 && header.separator() != ' ' && header.end() == width - 1)) {
                return square(above, above + 1, header.end() < width);
            }
        }
        boolean headed = settings.layout() == ReadOptions.Layout.SQUARE || (first.texts() > 1 && !below.isEmpty());
        return headed ? square(data, data + 1, false) : square(-1, above + 1, false);
    }

    private KnownEntries pairs(int header, int start, int names) {
        if (header < 0 && start > 0 && ahead.get(start - 1).hidesEntry()) {
            throw ahead.get(start - 1).otherSeparator();
        }
        skip(header, start);
        return PairLayout.read(header < 0 ? null : ahead.get(header), rows, names, settings, entries);
    }

    private KnownEntries square(int header, int start, boolean labelled) {
        if (settings.column() != null) {
            throw new Refusal("The table is a square, not a list of pairs. Leave out --column.");
        }
        skip(header, start);
        return SquareLayout.read(header < 0 ? null : ahead.get(header), rows, labelled, settings, entries);
    }

    private void skip(int header, int start) {
        entries.note("Rows above the table that were taken as titles", header < 0 ? start : header);
        rows.skip(start);
    }
}
