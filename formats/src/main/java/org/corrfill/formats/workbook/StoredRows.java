package org.corrfill.formats.workbook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.corrfill.formats.cells.CellRange;
import org.corrfill.formats.cells.Limits;
import org.jspecify.annotations.Nullable;

/** A sheet's cells as POI gives them, one row at a time, and then its merged ranges. */
final class StoredRows {
    private static final int MERGES = 2_000_000;

    /** The built-in dates of East Asia. POI has no code for them, and its own test for dates misses them. */
    private static final Pattern EASTERN_DATE = Pattern.compile("2[7-9]|3[016]|5[0-478]");

    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"?|\\[[^]]*+]?|[\\\\_*].");
    private static final Pattern DATE_CODE = Pattern.compile("(?i)[dy]|mmm");

    private final Book book;
    private final String name;
    private final Sheet sheet;
    private final Iterator<Row> rows;
    private final List<Stored> cells = new ArrayList<>();
    private final Map<Short, Boolean> dateFormats = new HashMap<>();
    private long line;
    private @Nullable Iterator<Row> styledRows;
    private @Nullable Row styled;

    /** A cell that holds something. The value is null if a formula has none. */
    record Stored(
            int column,
            boolean numeric,
            boolean formula,
            @Nullable String value) {
        /** Whether the value could be one that a script stores for a formula that it cannot calculate. */
        boolean isPlaceholder() {
            return value == null || value.isEmpty() || value.equals("0") || value.equals("0.0");
        }
    }

    StoredRows(Book book, Book.Sheet chosen) {
        this.book = book;
        name = chosen.name();
        sheet = book.values().getSheet(name);
        rows = sheet.iterator();
    }

    /** Moves to the next row, or returns false after the last. */
    boolean next() {
        cells.clear();
        if (!rows.hasNext()) {
            return false;
        }
        Row row = rows.next();
        line = row.getRowNum() + 1L;
        long length = 0;
        for (Cell cell : row) {
            if (cell.getColumnIndex() >= Limits.COLUMNS) {
                throw Limits.passed(0, "A sheet is wider than", Limits.COLUMNS + " columns");
            }
            length += add(cell);
            if (length > Limits.ROW) {
                throw Limits.passed(line, "the row is longer than", Limits.ROW + " characters");
            }
        }
        return true;
    }

    long line() {
        return line;
    }

    List<Stored> cells() {
        return cells;
    }

    /** Whether a cell of this row has a date's format. */
    boolean showsDate(int column) {
        if (styledRows == null) {
            styledRows = book.styles().getSheet(name).iterator();
        }
        while (styled == null || styled.getRowNum() + 1L != line) {
            styled = styledRows.next();
        }
        CellStyle style = styled.getCell(column).getCellStyle();
        return style != null && dateFormats.computeIfAbsent(style.getDataFormat(), id -> isDate(style));
    }

    /** The merged ranges, once the rows have ended. */
    List<CellRange> merges() {
        List<CellRangeAddress> merges = sheet.getMergedRegions();
        if (merges.size() > MERGES) {
            throw Limits.passed(0, "A sheet has more than", MERGES + " merged ranges");
        }
        return merges.stream()
                .map(range -> new CellRange(
                        range.getFirstRow() + 1L,
                        range.getFirstColumn(),
                        range.getLastRow() + 1L,
                        range.getLastColumn()))
                .toList();
    }

    /** Returns the length of its value. */
    private int add(Cell cell) {
        boolean formula = cell.getCellType() == CellType.FORMULA;
        CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
        String value = switch (type) {
            case NUMERIC -> book.digits(cell);
            case STRING -> cell.getRichStringCellValue().getString();
            case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
            case ERROR -> book.error(cell);
            default -> null;
        };
        int length = value == null ? 0 : value.length();
        if (formula || length > 0) {
            cells.add(new Stored(cell.getColumnIndex(), type == CellType.NUMERIC, formula, value));
        }
        return length;
    }

    private static boolean isDate(CellStyle style) {
        String format = style.getDataFormatString();
        if (format == null || format.startsWith("reserved-")) {
            return EASTERN_DATE.matcher(String.valueOf(style.getDataFormat())).matches();
        }
        String code = LITERAL.matcher(format).replaceAll("");
        return DATE_CODE.matcher(code).find() && !code.contains("#") && !code.contains("Standard");
    }
}
