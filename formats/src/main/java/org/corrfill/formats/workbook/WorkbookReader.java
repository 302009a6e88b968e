package org.corrfill.formats.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.workbook.Book.Sheet;
import org.xml.sax.SAXException;

/** Reads the sheets of an xlsx or xls workbook, with Apache POI. */
public final class WorkbookReader {
    private static final int ROWS_SEARCHED = 1000;
    private static final int TEXTS_SEARCHED = 1000;

    private WorkbookReader() {}

    /** What takes the rows of a sheet. */
    public interface SheetReader {
        void read(String sheet, RowSource rows, DateSystem system);
    }

    /** Lends the reader the sheet that is chosen, or else each visible one, or the only one with a table. */
    public static void read(
            InputStream in, ReadSettings settings, boolean each, Consumer<String> notes, SheetReader reader)
            throws IOException {
        byte[] bytes = in.readNBytes(Math.toIntExact(Limits.WORKBOOK));
        if (in.read() >= 0) {
            throw Limits.passed(0, "The workbook is larger than", "1 GB");
        }
        QuietLogs.start();
        try (Archive zip = bytes[0] == 'P' ? new Archive(bytes) : null;
                Book book = zip == null ? new XlsBook(bytes) : new XlsxBook(zip)) {
            String name = settings.sheet();
            List<Sheet> sheets = name != null
                    ? List.of(named(book.sheets(), name))
                    : each ? book.sheets().stream().filter(Sheet::visible).toList() : List.of(onlyTable(book));
            for (Sheet sheet : sheets) {
                if (name == null && !each && book.sheets().size() > 1) {
                    notes.accept("The table is taken from the sheet " + Cell.quoted(sheet.name()) + ".");
                }
                MergedCells merged = new MergedCells(book, sheet, settings.range(), notes);
                try {
                    reader.read(sheet.name(), new SheetRows(book, sheet, settings, merged), book.dates());
                } catch (InvalidTableException e) {
                    throw merged.explain(e);
                }
            }
        } catch (InvalidTableException | UncheckedIOException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
    }

    /** Damage shows as exceptions of many kinds. Java's XML parser throws the same for damage and for a limit. */
    private static InvalidTableException unreadable(Exception cause) {
        boolean xml = Stream.<Throwable>iterate(cause, Objects::nonNull, Throwable::getCause)
                .anyMatch(each -> each instanceof XMLStreamException || each instanceof SAXException);
        InvalidTableException fault = new InvalidTableException(
                Code.DAMAGED,
                xml
                        ? "The workbook is damaged, or passes a limit of Java's XML parser, which the jdk.xml system"
                                + " properties set. Save it again as xlsx or as CSV."
                        : "The file is not an xlsx or xls workbook, or is damaged. Save it again as xlsx or as CSV.");
        fault.initCause(cause);
        return fault;
    }

    private static Sheet onlyTable(Book book) {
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

    private static List<Sheet> holding(Book book, Predicate<Row> values) {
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
    private static boolean holds(Book book, Sheet sheet, Predicate<Row> values) {
        SheetRows rows = new SheetRows(book, sheet, ReadSettings.DEFAULTS, null);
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
