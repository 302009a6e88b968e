package org.corrfill.formats;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Writes CSV or TSV. Finding digits is most of the work, so each band of rows is formatted in parallel. */
final class DelimitedWriter {
    private static final int BAND_ENTRIES = 1 << 17;
    private static final int PARALLEL_FROM = 200;
    private static final int LONGEST_NUMBER = 25;

    private final OutputTable table;
    private final char separator;
    private final String[] labels;

    DelimitedWriter(OutputTable table, char separator) {
        this.table = table;
        this.separator = separator;
        labels = new String[table.variables.size()];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = quoted(Labels.escape(table.variables.get(i)));
        }
    }

    void write(OutputStream stream) throws IOException {
        OutputStream out = new BufferedOutputStream(stream, 1 << 16);
        Lines header = new Lines();
        table.header(header);
        out.write(header.bytes());
        int n = labels.length;
        if (n < PARALLEL_FROM) {
            for (int i = 0; i < n; i++) {
                out.write(body(i));
            }
        } else {
            int band = Math.max(BAND_ENTRIES / n, 2);
            for (int first = 0; first < n; first += band) {
                IntStream rows = IntStream.range(first, Math.min(first + band, n));
                for (byte[] row : rows.parallel().mapToObj(this::body).toList()) {
                    out.write(row);
                }
            }
        }
        out.flush();
    }

    private byte[] body(int variable) {
        Lines lines = new Lines();
        table.body(variable, lines);
        return lines.bytes();
    }

    /** Quotes whatever a reader might split, trim or take for a comment, whichever separator it expects. */
    private static String quoted(String label) {
        boolean plain = !label.startsWith("#") && label.equals(label.strip());
        for (int i = 0; plain && i < label.length(); i++) {
            plain = ",;\t\"\r\n".indexOf(label.charAt(i)) < 0;
        }
        return plain ? label : '"' + label.replace("\"", "\"\"") + '"';
    }

    private final class Lines implements OutputTable.Cells {
        private final StringBuilder text = new StringBuilder(LONGEST_NUMBER * labels.length);

        @Override
        public void word(String word) {
            text.append(word).append(separator);
        }

        @Override
        public void label(int variable) {
            word(labels[variable]);
        }

        @Override
        public void number(double value) {
            word(Digits.of(value));
        }

        @Override
        public void endRow() {
            text.setCharAt(text.length() - 1, '\n');
        }

        byte[] bytes() {
            return text.toString().getBytes(StandardCharsets.UTF_8);
        }
    }
}
