package org.corrfill.formats;

import java.util.ArrayList;
import java.util.List;

/** A square with the names across the top and, in the same order, down the side. The corner cell is ignored. */
final class SquareLayout {
    private final Entries entries = new Entries();
    private final List<String> names = new ArrayList<>();
    /** The part of each row right of the diagonal. Memory grows with the rows read, not with the header's claim. */
    private final List<double[]> upper = new ArrayList<>();

    private long oneSided;

    private SquareLayout(Row header) {
        for (int column = 1; column < header.cells().size(); column++) {
            String name = header.name(column);
            int number = entries.variable(name);
            if (number != names.size()) {
                throw new InvalidTableException(
                        header.line(),
                        "cells " + (number + 2) + " and " + (column + 1) + " are both " + Cell.quoted(name)
                                + ". The header must give each variable a name of its own.");
            }
            names.add(name);
        }
    }

    static CorrelationTable read(Row header, Rows rows) {
        SquareLayout square = new SquareLayout(header);
        for (Row row = rows.next(); row != null; row = rows.next()) {
            square.add(row);
        }
        return square.table();
    }

    private void add(Row row) {
        int i = upper.size();
        int n = names.size();
        if (i == n || !row.cell(0).equals(names.get(i))) {
            String expected = i == n ? "no more rows" : Cell.quoted(names.get(i));
            throw new InvalidTableException(
                    row.line(),
                    "the row starts with " + Cell.quoted(row.cell(0)) + ", where the header calls for " + expected
                            + ". " + Layouts.EXPECTED);
        }
        row.requireWidth(n + 1);
        double[] right = new double[n - i - 1];
        for (int j = 0; j < n; j++) {
            Cell cell = new Cell(row.line(), names.get(i), names.get(j), row.cell(j + 1));
            if (j < i) {
                mirror(cell, upper.get(j), i - j - 1);
            } else if (j == i) {
                entries.diagonal(i, cell);
            } else {
                right[j - i - 1] = entries.offDiagonal(cell);
            }
        }
        upper.add(right);
    }

    /** Merges a cell below the diagonal into its mirror image. */
    private void mirror(Cell cell, double[] above, int at) {
        double value = entries.offDiagonal(cell);
        Entries.requireAgreement(cell, value, above[at]);
        if (Double.isNaN(value) != Double.isNaN(above[at])) {
            oneSided++;
        }
        if (Double.isNaN(above[at])) {
            above[at] = value;
        }
    }

    private CorrelationTable table() {
        if (upper.size() < names.size()) {
            throw new InvalidTableException("The file ends before the row of " + Cell.quoted(names.get(upper.size()))
                    + ". " + Layouts.EXPECTED);
        }
        for (int i = 0; i < upper.size(); i++) {
            double[] right = upper.set(i, new double[0]);
            for (int at = 0; at < right.length; at++) {
                if (!Double.isNaN(right[at])) {
                    entries.addPair(i, i + at + 1, right[at]);
                }
            }
        }
        entries.note("Pairs given on one side of the diagonal only, and taken as known", oneSided);
        return entries.table();
    }
}
