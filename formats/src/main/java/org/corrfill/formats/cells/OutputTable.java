package org.corrfill.formats.cells;

import java.util.List;

/** A full matrix laid out in cells, whatever the file's format. */
public interface OutputTable {
    /** Receives cells from left to right. */
    interface CellSink {
        /** An ASCII word of the layout's own, which needs no escaping. It may be empty. */
        void word(String word);

        void label(int variable);

        void number(double value);

        void endRow();
    }

    /** The labels, which {@link CellSink#label} gives by number. */
    List<String> variables();

    /** How many rows there are, with the header. */
    long rows();

    int columns();

    /** How many columns at the left hold labels. */
    int labelColumns();

    void header(CellSink cells);

    /** The rows that come from one row of the matrix. Threads may ask for different ones at once. */
    void body(int variable, CellSink cells);
}
