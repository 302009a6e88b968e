package org.corrfill.formats.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.workbook.Book.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * Reads one sheet of an xlsx workbook. It works on the XML itself, since the light libraries for that hide what tells a
 * right reading from a wrong one: whether formulas were calculated, which cells are merged, and phonetic text.
 */
public final class WorkbookReader {
    private static final int ROWS_SEARCHED = 1000;
    private static final int TEXTS_SEARCHED = 1000;

    private WorkbookReader() {}

    /** What takes the rows of a sheet. */
    public interface SheetReader {
        void read(String sheet, RowSource rows, DateSystem system);
    }

    /**
     * Lends the reader the sheet that is chosen, or else each visible one, or the only one with a table. The file, if
     * any, is what the stream reads.
     */
    public static void read(
            InputStream in,
            @Nullable Path file,
            ReadSettings settings,
            boolean each,
            Consumer<String> notes,
            SheetReader reader)
            throws IOException {
        try (SeekableByteChannel bytes = Archive.bytes(in, file)) {
            read(bytes, settings, each, notes, reader);
        }
    }

    private static void read(
            SeekableByteChannel bytes,
            ReadSettings settings,
            boolean each,
            Consumer<String> notes,
            SheetReader reader) {
        try (Archive archive = new Archive(bytes)) {
            Book book = new Book(archive);
            String name = settings.sheet();
            List<Sheet> sheets = name != null
                    ? List.of(named(book.sheets(), name))
                    : each ? book.sheets().stream().filter(Sheet::visible).toList() : List.of(onlyTable(book));
            for (Sheet sheet : sheets) {
                if (name == null && !each && book.sheets().size() > 1) {
                    notes.accept("The table is taken from the sheet " + Cell.quoted(sheet.name()) + ".");
                }
                MergedCells merged = new MergedCells(book, sheet, settings.range(), notes);
                try (SheetRows rows = new SheetRows(book, sheet, settings, merged)) {
                    reader.read(sheet.name(), rows, book.dates());
                } catch (InvalidTableException e) {
                    throw merged.explain(e);
                }
            }
        } catch (InvalidTableException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // Damage shows as exceptions of many kinds.
            InvalidTableException damaged = new InvalidTableException(
                    Code.DAMAGED, "The file is not an xlsx workbook, or is damaged. Save it again as xlsx or as CSV.");
            damaged.initCause(e);
            throw damaged;
        }
    }

    private static Sheet onlyTable(Book book) throws IOException {
        List<Sheet> sheets = book.sheets();
        List<Sheet> tables = sheets.size() == 1 ? sheets : holding(book, row -> !row.isProse());
        if (tables.isEmpty()) {
            // A table of covariances may have no number that could be a correlation.
            tables = holding(book, row -> row.numbers() > 0);
        }
        if (tables.size() != 1) {
            throw new InvalidTableException(
                            Code.AMBIGUOUS, "The workbook has several sheets that could hold the table.")
                    .with(choice(tables.isEmpty() ? sheets : tables));
        }
        return tables.get(0);
    }

    private static List<Sheet> holding(Book book, Predicate<Row> values) throws IOException {
        List<Sheet> tables = new ArrayList<>();
        for (Sheet sheet : book.sheets()) {
            if (sheet.visible() && holds(book, sheet, values)) {
                tables.add(sheet);
            }
        }
        return tables;
    }

    /**
     * Whether a sheet has more than notes: a row of values, several formulas without results, or, as in a list of
     * covariances or weights, a number beside a name that another column has too, or under the titles a and b.
     */
    private static boolean holds(Book book, Sheet sheet, Predicate<Row> values) throws IOException {
        try (SheetRows rows = new SheetRows(book, sheet, ReadSettings.DEFAULTS, null)) {
            int formulas = 0;
            Map<String, Integer> columns = new HashMap<>();
            for (int count = 0; count < ROWS_SEARCHED; count++) {
                Row row = rows.next();
                if (row == null) {
                    break;
                }
                formulas += Collections.frequency(row.cells(), SheetRows.UNCALCULATED);
                boolean named = columns.containsKey("a") && columns.containsKey("b");
                for (int j = row.start(); j < row.size() && columns.size() < TEXTS_SEARCHED; j++) {
                    Integer earlier = row.isText(j) ? columns.putIfAbsent(row.cell(j), j) : null;
                    named |= earlier != null && earlier != j;
                }
                if (values.test(row) || formulas > 2 || (named && row.numbers() > 0)) {
                    return true;
                }
            }
            return false;
        }
    }

    private static Sheet named(List<Sheet> sheets, String name) {
        return Stream.concat(
                        sheets.stream().filter(sheet -> sheet.name().strip().equalsIgnoreCase(name.strip())),
                        sheets.stream().filter(sheet -> name.equals(String.valueOf(sheet.number()))))
                .findFirst()
                .orElseThrow(() -> new InvalidTableException(
                                Code.OPTION, "The workbook has no sheet " + Cell.quoted(name) + ".")
                        .with(choice(sheets)));
    }

    private static Remedy choice(List<Sheet> sheets) {
        return Remedy.choose(
                Option.SHEET, sheets.stream().limit(30).map(Sheet::name).toList());
    }
}
