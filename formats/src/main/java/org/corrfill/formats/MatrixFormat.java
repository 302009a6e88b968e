package org.corrfill.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Loadings;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.Sensitivity;
import org.corrfill.formats.cells.Draws;
import org.corrfill.formats.cells.OutputTable;
import org.corrfill.formats.output.LabelledRows;
import org.corrfill.formats.output.OutputLayout;
import org.corrfill.formats.text.DelimitedWriter;
import org.corrfill.formats.workbook.WorkbookWriter;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * A file format for a full matrix, its known entries or its loadings.
 *
 * <pre>{@code
 * MatrixFormat.XLSX.write(full.variables(), full.toArray(), out);
 * }</pre>
 *
 * <p>Numbers have the shortest digits that read back to the same double. Labels stay text: in CSV and TSV, one that a
 * spreadsheet would take for a formula gets a leading apostrophe, which {@link CorrelationTable} takes off again. Each
 * method that writes flushes the stream and leaves it open.
 */
public enum MatrixFormat {
    /** Comma-separated values in UTF-8. */
    CSV,
    /** Tab-separated values in UTF-8. */
    TSV,
    /** An Excel workbook of one sheet, with frozen labels, a number format and a colour scale. */
    XLSX;

    /**
     * Writes a labelled square with an empty corner cell.
     *
     * @param variables the names of the rows and columns
     * @param matrix a square of finite numbers
     * @param out where to write
     * @throws IllegalArgumentException before anything is written, if the matrix is not such a square or does not fit
     *     this format
     * @throws UncheckedIOException if the stream fails
     */
    public void write(List<String> variables, double[][] matrix, OutputStream out) {
        writeTable(OutputLayout.square(variables, matrix), out);
    }

    /**
     * Writes a completion as the same square. A workbook has the given entries in bold, unless a repair moved them.
     *
     * @param full the completion
     * @param moves what a repair changed, or an empty list
     * @param matrix its correlations or covariances
     * @param out where to write
     * @throws IllegalArgumentException as {@link #writePairs(Completion, List, double[][], boolean, OutputStream)} does
     * @throws UncheckedIOException if the stream fails
     */
    public void write(Completion full, List<Move> moves, double[][] matrix, OutputStream out) {
        writeTable(OutputLayout.square(full, moves, matrix), out);
    }

    /**
     * Writes known entries, such as those of a model, as a labelled square with a blank for each unknown one. It reads
     * back with the same variables in the same order, and the same values.
     *
     * @param known the entries
     * @param out where to write
     * @throws IllegalArgumentException before anything is written, if they do not fit this format
     * @throws UncheckedIOException if the stream fails
     */
    public void write(PartialCorrelation known, OutputStream out) {
        writeTable(LabelledRows.of(known, null), out);
    }

    /**
     * Writes the same square as covariances, with the variances on its diagonal.
     *
     * @param known the correlations
     * @param variances one for each variable, such as those of an estimate
     * @param out where to write
     */
    public void write(PartialCorrelation known, double[] variances, OutputStream out) {
        writeTable(LabelledRows.of(known, variances), out);
    }

    /**
     * Writes loadings under the header {@code ,F1,...,FK}, with a row for each variable.
     *
     * @param loadings the loadings
     * @param out where to write
     * @throws IllegalArgumentException before anything is written, if they do not fit this format
     * @throws UncheckedIOException if the stream fails
     */
    public void write(Loadings loadings, OutputStream out) {
        writeTable(LabelledRows.of(loadings), out);
    }

    /**
     * Writes each pair once, under the header {@code a,b,correlation,source}. The source is {@code given},
     * {@code completed} or {@code repaired}, or {@code prior} or {@code bound} where one of those decided the entry.
     *
     * @param full the completion
     * @param moves what a repair changed, or an empty list
     * @param matrix its correlations or covariances
     * @param diagonal whether to list the diagonal too, as covariances need. That of a lone variable is always listed.
     * @param out where to write
     * @throws IllegalArgumentException before anything is written, if the matrix is not a square of finite numbers or
     *     does not fit this format, or a move is not of a known pair
     * @throws UncheckedIOException if the stream fails
     */
    public void writePairs(Completion full, List<Move> moves, double[][] matrix, boolean diagonal, OutputStream out) {
        writeTable(OutputLayout.pairs(full, moves, matrix, diagonal), out);
    }

    /**
     * Writes estimated entries as a list under the header {@code a,b,correlation,count}, with a blank for each unknown
     * one.
     *
     * @param known the correlations
     * @param variances null, or one for each variable to write covariances and variances
     * @param counts the number of changes behind each pair, by the places of its variables
     * @param out where to write
     * @throws IllegalArgumentException before anything is written, if they do not fit this format
     * @throws UncheckedIOException if the stream fails
     */
    public void writePairs(
            PartialCorrelation known, double @Nullable [] variances, IntBinaryOperator counts, OutputStream out) {
        writeTable(OutputLayout.pairs(known, variances, counts), out);
    }

    /**
     * Writes a price's risks under the header {@code a,b,risk,source}. The source is {@code given} or {@code prior},
     * and a pair without a derivative has a blank.
     *
     * @param risks those of the inputs
     * @param out where to write
     */
    public void writeRisks(List<Sensitivity<String>> risks, OutputStream out) {
        writeTable(OutputLayout.risks(risks), out);
    }

    /**
     * Writes standard normal draws with a completion's correlations: a header of names, and then a row for each draw.
     * Text is written as it is drawn. A seed gives the same draws on every JDK, and more draws only add rows.
     *
     * @param full the completion, which may be singular
     * @param draws their number, at least 0
     * @param seed any number
     * @param out where to write
     */
    public void writeDraws(Completion full, int draws, long seed, OutputStream out) {
        if (draws < 0) {
            throw new IllegalArgumentException("The number of draws must be at least 0, but is " + draws + ".");
        }
        writeTable(new Draws(full.variables(), full.sampler(), draws, seed), out);
    }

    /**
     * Checks that a table will fit, before any work goes into it. Only a workbook has limits.
     *
     * @param rows their number, with the header
     * @param columns their number, with the labels
     * @throws IllegalArgumentException if it will not
     */
    public void requireRoom(long rows, long columns) {
        if (this == XLSX) {
            WorkbookWriter.requireRoom(rows, columns);
        }
    }

    private void writeTable(OutputTable table, OutputStream out) {
        try {
            if (this == XLSX) {
                WorkbookWriter.write(table, out);
            } else {
                DelimitedWriter.write(table, this == CSV ? ',' : '\t', out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
