package org.corrfill.formats.workbook;

import java.util.ArrayList;
import java.util.List;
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
final class SheetRows implements RowSource {
    /** The text of a formula without a result, where it is not refused. */
    static final String UNCALCULATED = "formula with no saved value";

    private static final Pattern MIDNIGHT = Pattern.compile("T00:00(?::00(?:\\.0+)?)?Z?$");

    private final Book book;
    private final StoredRows stored;
    private final ReadSettings settings;
    private final @Nullable MergedCells merged;

    /** Without its merged cells the sheet is only searched, and no formula is refused. */
    SheetRows(Book book, Book.Sheet sheet, ReadSettings settings, @Nullable MergedCells merged) {
        this.book = book;
        this.stored = new StoredRows(book, sheet);
        this.settings = settings;
        this.merged = merged;
    }

    @Override
    public @Nullable Row next() {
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
    }

    static void put(List<String> cells, int column, String text) {
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, text);
    }

    private String text(Stored cell) {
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
        if (cell.numeric()) {
            return number(value.strip(), cell.column());
        }
        return book.isOwn() ? value : Row.withoutPadding(value);
    }

    /** A script saves 0 or empty text in place of a result. Spreadsheets save a zero as 0, and never as 0.0. */
    private boolean hasResult(Stored cell, String value) {
        boolean scripted = book.isStale() || (cell.numeric() && !value.equals("0"));
        return !cell.isPlaceholder() || (!scripted && (value.isEmpty() || book.isCalculated()));
    }

    private String number(String raw, int column) {
        double value = PlainDecimal.orNaN(raw);
        if (Double.isNaN(value) && raw.contains(":")) {
            // A strict workbook stores a date in ISO form.
            return MIDNIGHT.matcher(raw).replaceFirst("");
        }
        if (DateSystem.isDate(value) && stored.showsDate(column)) {
            return book.dates().text(value);
        }
        // Excel stores 0.07 as 7.0000000000000007E-2, which would hide how far it was rounded.
        String digits = raw.length() > 15 && Double.isFinite(value) ? Digits.of(value) : raw;
        return settings.decimal() == ReadOptions.Decimal.COMMA ? digits.replace('.', ',') : digits;
    }
}
