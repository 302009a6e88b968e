package org.corrfill.formats.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an xlsx workbook. No other class of the reading side loads the library for it. */
public final class WorkbookReader {
    /** Blanks count too, since a far cell in each row costs time but no bytes. */
    private static final long CELLS = 100_000_000;

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final int ROWS_SEARCHED = 1000;

    private final ReadSettings settings;
    private long cells;

    private WorkbookReader(ReadSettings settings) {
        this.settings = settings;
    }

    /** Lends a sheet's rows to the reader, and returns its result. The file, if any, is what the stream reads. */
    public static <T> T read(
            InputStream in,
            @Nullable Path file,
            ReadSettings settings,
            Consumer<String> notes,
            Function<RowSource, T> reader)
            throws IOException {
        if (file != null
                && Files.isRegularFile(file)
                && file.getFileSystem().equals(Path.of("").getFileSystem())) {
            return new WorkbookReader(settings).read(file, notes, reader);
        }
        // A zip file is read from its end.
        Path copy = Files.createTempFile("corrfill", ".xlsx");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                long size = 0;
                for (byte[] part = in.readNBytes(1 << 16); part.length > 0; part = in.readNBytes(1 << 16)) {
                    size += part.length;
                    if (size > Limits.WORKBOOK) {
                        throw Limits.passed(0, "The workbook is larger than", "1 GB");
                    }
                    out.write(part);
                }
            }
            return new WorkbookReader(settings).read(copy, notes, reader);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private <T> T read(Path file, Consumer<String> notes, Function<RowSource, T> reader) {
        try {
            WorkbookLimits.check(file);
            try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
                List<Sheet> sheets = book.getSheets().toList();
                String name = settings.sheet();
                Sheet sheet = name == null ? onlyTable(sheets) : named(sheets, name);
                if (name == null && sheets.size() > 1) {
                    notes.accept("The table is taken from the sheet " + Cell.quoted(sheet.getName()) + ".");
                }
                try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
                    return reader.apply(rows(stream.iterator()));
                }
            }
        } catch (Refusal e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports damage through exceptions of many kinds.
            Refusal damaged =
                    new Refusal("The file is not an xlsx workbook, or is damaged. Save it again as xlsx or as CSV.");
            damaged.initCause(e);
            throw damaged;
        }
    }

    private Sheet onlyTable(List<Sheet> sheets) throws IOException {
        List<Sheet> tables = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (sheets.size() == 1 || (sheet.getVisibility() == SheetVisibility.VISIBLE && hasNumbers(sheet))) {
                tables.add(sheet);
            }
        }
        if (tables.size() != 1) {
            throw new Refusal("The workbook has several sheets that could hold the table: "
                    + names(tables.isEmpty() ? sheets : tables) + ". Choose one with --sheet.");
        }
        return tables.get(0);
    }

    private boolean hasNumbers(Sheet sheet) throws IOException {
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            return stream.limit(ROWS_SEARCHED).anyMatch(row -> !convert(row).isProse());
        }
    }

    private static Sheet named(List<Sheet> sheets, String name) {
        return Stream.concat(
                        sheets.stream().filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name.strip())),
                        sheets.stream().filter(sheet -> name.equals(String.valueOf(sheet.getIndex() + 1))))
                .findFirst()
                .orElseThrow(() -> new Refusal("The workbook has no sheet " + Cell.quoted(name)
                        + ". Give --sheet one of " + names(sheets) + "."));
    }

    private static String names(List<Sheet> sheets) {
        return sheets.stream()
                .limit(30)
                .map(sheet -> Cell.quoted(sheet.getName()))
                .collect(Collectors.joining(", "));
    }

    private RowSource rows(Iterator<org.dhatim.fastexcel.reader.Row> rows) {
        return () -> {
            while (rows.hasNext()) {
                Row row = convert(rows.next());
                if (row.size() > 0) {
                    return row;
                }
            }
            return null;
        };
    }

    private Row convert(org.dhatim.fastexcel.reader.Row row) {
        cells += row.getCellCount();
        if (cells > CELLS) {
            throw Limits.passed(0, "The workbook spans more than", CELLS + " cells");
        }
        List<String> texts = new ArrayList<>();
        for (int column = 0; column < row.getCellCount(); column++) {
            String text = row.hasCell(column) ? text(row.getCell(column)) : "";
            if (!text.isEmpty()) {
                Limits.requireCell(row.getRowNum(), column, text.length());
                texts.addAll(Collections.nCopies(column - texts.size(), ""));
                texts.add(text);
            }
        }
        return new Row(row.getRowNum(), texts, Row.SHEET);
    }

    private String text(org.dhatim.fastexcel.reader.Cell cell) {
        Object value = cell.getValue();
        String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
        if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        if (value instanceof Number number) {
            // Excel stores 0.07 as 7.0000000000000007E-2, which would hide how far it was rounded.
            String digits = raw.length() > 15 ? Digits.of(Double.parseDouble(number.toString())) : raw;
            return settings.decimal() == ReadOptions.Decimal.COMMA ? digits.replace('.', ',') : digits;
        }
        if (cell.getFormula() != null && raw.isEmpty() && !isEmptyText(cell)) {
            return Cell.UNSAVED_FORMULA;
        }
        return Row.withoutPadding(raw.contains("_x") ? unescaped(raw) : raw);
    }

    /** As the type ST_Xstring of ECMA-376 has it. */
    private static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))));
    }

    /** A saved empty text and a missing value look alike, but only a formula that holds "" is likely to give one. */
    private static boolean isEmptyText(org.dhatim.fastexcel.reader.Cell cell) {
        return cell.getRawValue() != null && cell.getFormula().contains("\"\"");
    }
}
