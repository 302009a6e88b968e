package org.corrfill.formats.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.CellRange;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.PlainDecimal;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.workbook.StoredRows.Stored;
import org.jspecify.annotations.Nullable;

/** Turns a sheet's stored cells into rows of text. */
final class SheetRows implements RowSource, Closeable {
    /** The text of a formula without a result, where it is not refused. */
    static final String UNCALCULATED = "formula with no saved value";

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern MIDNIGHT = Pattern.compile("T00:00(?::00(?:\\.0+)?)?Z?$");

    private final Book book;
    private final StoredRows stored;
    private final ReadSettings settings;
    private final @Nullable MergedCells merged;

    /** Without its merged cells the sheet is only searched, and no formula is refused. */
    SheetRows(Book book, Book.Sheet sheet, ReadSettings settings, @Nullable MergedCells merged) throws IOException {
        this.book = book;
        this.stored = book.open(sheet);
        this.settings = settings;
        this.merged = merged;
    }

    @Override
    public @Nullable Row next() {
        try {
            while (stored.next()) {
                List<String> texts = new ArrayList<>(stored.cells().size() + 1);
                for (Stored cell : stored.cells()) {
                    String text = text(cell);
                    if (!text.isEmpty()) {
                        Limits.requireCell(stored.line(), cell.column(), text.length());
                        put(texts, cell.column(), text);
                    }
                }
                book.spend(texts.size());
                if (merged != null && !texts.isEmpty()) {
                    merged.fill(stored.line(), texts);
                }
                Row row = new Row(stored.line(), texts, Row.SHEET);
                if (row.end() > 0) {
                    return row;
                }
            }
            return null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        stored.close();
    }

    static void put(List<String> cells, int column, String text) {
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, text);
    }

    private String text(Stored cell) throws IOException {
        String value = cell.value();
        if (value == null || (cell.formula() && !hasResult(cell, value))) {
            CellRange range = settings.range();
            if (merged == null || (range != null && !range.contains(stored.line(), cell.column()))) {
                return UNCALCULATED;
            }
            throw new InvalidTableException(
                    Code.NUMBER,
                    "The formula in " + CellRange.address(stored.line(), cell.column())
                            + " was never calculated, as far as the file shows. Open the workbook, recalculate"
                            + " all of it and save it, or put the value in place of the formula.");
        }
        if (cell.isNumeric()) {
            return number(value.strip(), cell.date());
        }
        return switch (cell.type()) {
            case "b" -> value.equals("1") || value.equals("true") ? "TRUE" : "FALSE";
            case "d" -> MIDNIGHT.matcher(value).replaceFirst("");
            default -> {
                String text = value.contains("_x") ? unescaped(value) : value;
                yield book.isOwn() ? text : Row.withoutPadding(text);
            }
        };
    }

    /** A script saves 0 or empty text in place of a result. Spreadsheets save a zero as 0, and never as 0.0. */
    private boolean hasResult(Stored cell, String value) throws IOException {
        boolean scripted = book.isStale() || (cell.isNumeric() && !value.equals("0"));
        return !cell.isPlaceholder() || (!scripted && (value.isEmpty() || book.isCalculated()));
    }

    private String number(String raw, boolean date) {
        double value = date || raw.length() > 15 ? PlainDecimal.orNaN(raw) : Double.NaN;
        if (date && DateSystem.isDate(value)) {
            return book.dates().text(value);
        }
        // Excel stores 0.07 as 7.0000000000000007E-2, which would hide how far it was rounded.
        String digits = raw.length() > 15 && Double.isFinite(value) ? Digits.of(value) : raw;
        return settings.decimal() == ReadOptions.Decimal.COMMA ? digits.replace('.', ',') : digits;
    }

    /** As the type ST_Xstring of ECMA-376 has it. */
    private static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))));
    }
}
