package org.corrfill.formats.layout;

import org.corrfill.formats.cells.Row;
import org.jspecify.annotations.Nullable;

/** A square in which a column says what each row holds: coefficients, p-values or counts, as in SPSS and SAS. */
final class StackedSquare implements TableLayout {
    @Override
    public Finding examine(Evidence evidence) {
        Frame frame = evidence.frame();
        if (frame == null || frame.kind() != Frame.Kind.STATISTICS) {
            return Finding.no("a table of tests", "no column tells coefficients from p-values");
        }
        Head head = evidence.head();
        if (RowChecks.column(head.rows(), frame.statistics()).stream().noneMatch(Words::isCoefficient)) {
            return Finding.nearly("It has p-values, but no row is marked as correlations. Give those rows the word"
                    + " correlation in column " + (frame.statistics() + 1) + ".");
        }
        return evidence.square("a table of coefficients and their tests", (rows, entries) -> {
            Coefficients coefficients = new Coefficients(frame);
            FramedSquare.read(head, frame, rows, coefficients::keep, entries);
            coefficients.skipped.note("Rows of other statistics that were skipped", entries);
        });
    }

    private static final class Coefficients {
        private final Frame frame;
        private final Skipped skipped = new Skipped();
        /** A label stands on the first row of its variable, which need not be that of the coefficients. */
        private String label = "";

        Coefficients(Frame frame) {
            this.frame = frame;
        }

        @Nullable
        Row keep(Row row) {
            String statistic = row.cell(frame.statistics());
            if (statistic.isEmpty() || (row.end() == row.start() + 1 && !Words.isStatistic(statistic))) {
                return row;
            }
            label = row.cell(frame.labels()).isEmpty() ? label : row.cell(frame.labels());
            if (Words.isCoefficient(statistic)) {
                return RowChecks.with(RowChecks.with(row, frame.statistics(), ""), frame.labels(), label);
            }
            skipped.add(statistic);
            return null;
        }
    }
}
