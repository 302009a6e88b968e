package org.corrfill.formats;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits CSV into rows of cells, one row at a time. */
final class CsvRows implements Rows {
    private final Iterator<CsvRecord> records;
    private long line;

    CsvRows(InputStream in) {
        try {
            records = CsvReader.builder()
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .allowUnclosedQuote(false)
                    .trimWhitespacesAroundQuotes(true)
                    .ofCsvRecord(Decoding.text(in))
                    .iterator();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    @Override
    public @Nullable Row next() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                List<String> cells = new ArrayList<>(record.getFieldCount());
                boolean blank = true;
                for (String field : record.getFields()) {
                    String cell = withoutPadding(field);
                    cells.add(cell);
                    blank &= cell.isEmpty();
                }
                if (!blank) {
                    return new Row(line, cells);
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            throw e.getCause() == null ? e : unreadable(e.getCause());
        } catch (CsvParseException e) {
            if (e.getCause() instanceof OutOfMemoryError error) {
                throw error;
            }
            throw new InvalidTableException((line == 0 ? "The first row" : "The row after line " + line)
                    + " is not CSV, or is too long. Look for a quotation mark that is out of place or not closed.");
        }
    }

    private static RuntimeException unreadable(IOException cause) {
        return cause instanceof CharacterCodingException
                ? new InvalidTableException("The file is not UTF-8 text. Save it as CSV in UTF-8.")
                : new UncheckedIOException(cause);
    }

    private static String withoutPadding(String field) {
        int from = 0;
        int to = field.length();
        while (from < to && isPadding(field.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(field.charAt(to - 1))) {
            to--;
        }
        return field.substring(from, to);
    }

    /** No-break spaces count too. */
    private static boolean isPadding(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }
}
