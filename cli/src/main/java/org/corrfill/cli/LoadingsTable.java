package org.corrfill.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.corrfill.completion.Loadings;
import org.corrfill.formats.MatrixFormat;
import org.corrfill.formats.cells.OutputTable;
import org.corrfill.formats.text.DelimitedWriter;
import org.corrfill.formats.workbook.WorkbookWriter;

/** Loadings in cells: the header {@code ,F1,...,FK}, then a row for each variable. */
final class LoadingsTable implements OutputTable {
    private final Loadings loadings;
    private final double[][] rows;

    LoadingsTable(Loadings loadings) {
        this.loadings = loadings;
        rows = loadings.toArray();
    }

    /** The format that a file's extension picks. */
    static MatrixFormat formatOf(String output) {
        String name = String.valueOf(Path.of(output).getFileName());
        int dot = name.lastIndexOf('.');
        String extension = dot > 0 ? name.substring(dot) : ".csv";
        return switch (extension.toLowerCase(Locale.ROOT)) {
            case ".csv" -> MatrixFormat.CSV;
            case ".tsv" -> MatrixFormat.TSV;
            case ".xlsx" -> MatrixFormat.XLSX;
            default ->
                throw new IllegalArgumentException("Cannot write " + output
                        + ": no format for loadings has the extension " + extension + ". Use .csv, .tsv or .xlsx.");
        };
    }

    void write(MatrixFormat format, OutputStream out) {
        try {
            if (format == MatrixFormat.XLSX) {
                WorkbookWriter.write(this, out);
            } else {
                DelimitedWriter.write(this, format == MatrixFormat.CSV ? ',' : '\t', out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<String> variables() {
        return loadings.variables();
    }

    @Override
    public long rows() {
        return rows.length + 1L;
    }

    @Override
    public int columns() {
        return loadings.rank() + 1;
    }

    @Override
    public int labelColumns() {
        return 1;
    }

    @Override
    public void header(CellSink cells) {
        cells.word("");
        for (int factor = 1; factor <= loadings.rank(); factor++) {
            cells.word("F" + factor);
        }
        cells.endRow();
    }

    @Override
    public void body(int variable, CellSink cells) {
        cells.label(variable);
        for (double loading : rows[variable]) {
            cells.number(loading);
        }
        cells.endRow();
    }
}
