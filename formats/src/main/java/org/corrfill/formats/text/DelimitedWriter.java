package org.corrfill.formats.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.FormulaGuard;
import org.corrfill.formats.cells.OutputTable;

/** Writes CSV or TSV. Finding digits is most of the work, so bands of rows are formatted in parallel. */
public final class DelimitedWriter {
    private static final int BAND_ENTRIES = 1 << 14;
    private static final int BANDS_AT_ONCE = 16;

    private final OutputTable table;
    private final byte separator;
    private final byte[][] labels;

    private DelimitedWriter(OutputTable table, char separator) {
        this.table = table;
        this.separator = (byte) separator;
        labels = new byte[table.variables().size()][];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = quoted(FormulaGuard.escape(table.variables().get(i))).getBytes(StandardCharsets.UTF_8);
        }
    }

    /** Writes UTF-8, then flushes the stream and leaves it open. */
    public static void write(OutputTable table, char separator, OutputStream out) throws IOException {
        new DelimitedWriter(table, separator).writeTo(out);
    }

    private void writeTo(OutputStream out) throws IOException {
        int n = table.parts();
        int rows = Math.max(1, BAND_ENTRIES / Math.max(1, labels.length));
        Band[] bands = new Band[Math.min(BANDS_AT_ONCE, n / rows + 1)];
        for (int b = 0; b < bands.length; b++) {
            bands[b] = new Band();
        }
        table.header(bands[0]);
        bands[0].drain(out);
        for (long next = 0; next < n; next += (long) bands.length * rows) {
            long first = next;
            if (n - first <= rows) {
                bands[0].fill(first, rows);
            } else {
                IntStream.range(0, bands.length).parallel().forEach(b -> bands[b].fill(first + (long) b * rows, rows));
            }
            for (Band band : bands) {
                band.drain(out);
            }
        }
        out.flush();
    }

    /** Quotes whatever a reader might split, trim or take for a comment, whichever separator it expects. */
    private static String quoted(String label) {
        boolean plain = !label.startsWith("#") && label.equals(label.strip());
        for (int i = 0; plain && i < label.length(); i++) {
            plain = ",;\t\"\r\n".indexOf(label.charAt(i)) < 0;
        }
        return plain ? label : '"' + label.replace("\"", "\"\"") + '"';
    }

    /** The bytes of some rows, in a buffer that is used again. */
    private final class Band implements OutputTable.CellSink {
        private byte[] bytes = new byte[1024];
        private int size;

        void fill(long first, int rows) {
            for (long i = first; i < Math.min(first + rows, table.parts()); i++) {
                table.body((int) i, this);
            }
        }

        void drain(OutputStream out) throws IOException {
            out.write(bytes, 0, size);
            size = 0;
        }

        // The deprecated method is exact for ASCII, and the only one that copies into a buffer.
        @SuppressWarnings("deprecation")
        @Override
        public void word(String word) {
            int start = cell(word.length());
            word.getBytes(0, word.length(), bytes, start);
        }

        @Override
        public void label(int variable) {
            byte[] label = labels[variable];
            int start = cell(label.length);
            System.arraycopy(label, 0, bytes, start, label.length);
        }

        @Override
        public void number(double value) {
            word(Digits.ofEntry(value));
        }

        @Override
        public void endRow() {
            bytes[size - 1] = '\n';
        }

        /** Adds room for a cell with its separator, and returns where it starts. */
        private int cell(int length) {
            int start = size;
            size += length + 1;
            if (size > bytes.length) {
                bytes = Arrays.copyOf(bytes, Math.max(size, 2 * bytes.length));
            }
            bytes[size - 1] = separator;
            return start;
        }
    }
}
