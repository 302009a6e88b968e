package org.corrfill.formats.lists;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.layout.Printouts;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.RowChecks;

/** Rows of a name and a number, in the columns with the titles name and exposure. Others are ignored. */
public final class ExposureLayout {
    private ExposureLayout() {}

    /** Hands over each cell, whose row is the name, with its number, and returns how many there were. */
    public static int read(RowSource source, ObjDoubleConsumer<Cell> exposures) {
        Lookahead rows = new Lookahead(source);
        List<Row> ahead = rows.ahead();
        Row header = rows.next();
        int name = header == null ? -1 : BoundsLayout.column(header, "name");
        int column = header == null ? -1 : BoundsLayout.column(header, "exposure");
        if (header == null || name < 0 || column < 0) {
            throw Printouts.explainHistory(
                    ahead,
                    new InvalidTableException(
                            Code.LAYOUT, "The header is missing. Give a list under the header name,exposure."));
        }
        NumberReader numbers = new NumberReader(ReadOptions.Decimal.AUTO);
        int count = 0;
        for (Row row = rows.next(); row != null; row = rows.next(), count++) {
            RowChecks.requireEnd(row, header.end());
            Cell cell = new Cell(row.line(), row.name(name), "exposure", row.cell(column));
            double value = numbers.read(row, column, cell.row(), cell.column());
            if (!Double.isFinite(value)) {
                throw new InvalidTableException(
                        Code.NUMBER,
                        row.line(),
                        Cell.quoted(cell.row()) + " has no exposure. Give a number, such as 0.");
            }
            exposures.accept(cell, value);
        }
        numbers.requireCertain();
        return count;
    }
}
