package org.corrfill.formats.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.jspecify.annotations.Nullable;

/** Splits text into rows of cells, one row at a time. */
public final class DelimitedReader implements RowSource {
    private static final int HEAD = 1 << 19;
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t]*+(?=[\r\n])");

    private final DetectingReader decoded;
    private final Iterator<Row> records;
    private final char separator;
    private final @Nullable Ruling ruling;
    private long line;

    /** Tells the encoding and the separator from the start of the stream, which is left open. */
    public DelimitedReader(InputStream in, @Nullable Charset encoding, Consumer<String> notes) throws IOException {
        decoded = new DetectingReader(in, encoding, notes);
        CharBuffer head = CharBuffer.allocate(HEAD);
        for (int count = 0; count >= 0 && head.hasRemaining(); ) {
            count = decoded.read(head);
        }
        String start = head.flip().toString();
        start = start.startsWith("\uFEFF") ? start.substring(1) : start;
        Matcher declared = DECLARED.matcher(start);
        if (declared.lookingAt()) {
            separator = declared.group(1).charAt(0);
            ruling = null;
            start = start.substring(declared.end());
        } else {
            if (!Separator.isOwn(start)) {
                OtherFormats.refuse(start.substring(0, Math.min(start.length(), 1 << 13)));
            }
            Separator found = Separator.of(start);
            separator = found.mark();
            ruling = found.ruling();
        }
        boolean byLine = separator == ' ' || ruling != null;
        PushbackReader text = new PushbackReader(decoded, start.length() + 1);
        text.unread(start.toCharArray());
        // Text that is lined up or ruled is taken a line at a time, through marks that no text holds.
        records = CsvReader.builder()
                .fieldSeparator(byLine ? '\uFFFF' : separator)
                .quoteCharacter(byLine ? '\uFFFE' : '"')
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(!byLine && hasPaddedQuotes(start))
                .maxBufferSize(Limits.ROW)
                .build(new Collector(), text)
                .iterator();
    }

    /** Whether the rows so far were not Unicode, and were read in the likeliest other encoding. */
    public boolean isEncodingGuessed() {
        return decoded.hasGuessed();
    }

    @Override
    public @Nullable Row next() {
        try {
            while (records.hasNext()) {
                Row row = records.next();
                line = row.line();
                if (row.end() > 0) {
                    return row;
                }
            }
            return null;
        } catch (CsvParseException e) {
            if (e.getCause() instanceof OutOfMemoryError error) {
                throw error;
            }
            if (e.getCause() instanceof InvalidTableException refusal) {
                throw refusal;
            }
            throw new InvalidTableException(
                    Code.DAMAGED,
                    (line == 0 ? "The first row" : "The row after line " + line)
                            + " is not CSV, or has a cell beyond the limit of " + Limits.CELL
                            + " characters. Look for a quotation mark that is out of place or not closed.");
        }
    }

    /** The parser that allows spaces around quotes is several times slower, so a large file must show the need. */
    private boolean hasPaddedQuotes(String start) {
        return start.length() < HEAD / 2
                || start.contains(separator + " \"")
                || start.contains("  \"")
                || start.contains("\" ");
    }

    private final class Collector extends AbstractBaseCsvCallbackHandler<Row> {
        private List<String> cells = new ArrayList<>();
        private int length;

        @Override
        protected void handleBegin(long startingLine) {
            cells = new ArrayList<>(cells.size());
            length = 0;
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int count, boolean quoted) {
            length += count;
            if (length > Limits.ROW) {
                throw Limits.passed(getStartingLineNumber(), "the row is longer than", Limits.ROW + " characters");
            }
            String field = count == 0 ? "" : new String(buffer, offset, count);
            if (ruling != null) {
                ruling.split(field).forEach(this::add);
            } else if (separator == ' ') {
                Separator.words(field).forEach(this::add);
            } else {
                add(Row.withoutPadding(field));
            }
        }

        private void add(String cell) {
            Limits.requireCell(getStartingLineNumber(), cells.size(), cell.length());
            cells.add(cell);
        }

        @Override
        protected Row buildRecord() {
            return new Row(getStartingLineNumber(), cells, separator);
        }
    }
}
