package org.corrfill.formats;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/** A file format for a full matrix. */
public enum MatrixFormat {
    /** A labelled square in UTF-8, with an empty corner cell and digits that read back to the same double. */
    CSV;

    /**
     * Writes a matrix row by row, then flushes the stream and leaves it open.
     *
     * @param variables the names of the rows and columns
     * @param matrix a square of finite numbers
     * @param out where to write
     * @throws IllegalArgumentException before anything is written, if the matrix is not such a square
     * @throws UncheckedIOException if the stream fails
     */
    public void write(List<String> variables, double[][] matrix, OutputStream out) {
        requireFull(variables, matrix);
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        String[] cells = new String[matrix.length + 1];
        Arrays.setAll(cells, column -> column == 0 ? "" : variables.get(column - 1));
        csv.writeRecord(cells);
        for (int i = 0; i < matrix.length; i++) {
            cells[0] = variables.get(i);
            for (int j = 0; j < matrix.length; j++) {
                cells[j + 1] = Numbers.format(matrix[i][j]);
            }
            csv.writeRecord(cells);
        }
        try {
            csv.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void requireFull(List<String> variables, double[][] matrix) {
        int n = variables.size();
        if (matrix.length != n) {
            throw new IllegalArgumentException("There are " + n + " variables, but " + matrix.length + " rows.");
        }
        for (int i = 0; i < n; i++) {
            if (matrix[i].length != n || !Arrays.stream(matrix[i]).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException(
                        "The row of " + variables.get(i) + " must hold " + n + " finite numbers.");
            }
        }
    }
}
