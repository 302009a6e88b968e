package org.corrfill.graph;

/** Reads the known entries off a square array that has NaN for each unknown. */
final class KnownEntries {
    /** A relative difference that floating-point arithmetic can cause, as between the two triangles of an estimate. */
    static final double NOISE = 1e-12;

    private KnownEntries() {}

    static PairList offDiagonal(Names names, double[][] matrix) {
        requireSquare(names, matrix);
        PairList pairs = new PairList();
        for (int i = 0; i < matrix.length; i++) {
            for (int j = i + 1; j < matrix.length; j++) {
                double upper = matrix[i][j];
                double lower = matrix[j][i];
                double scale = Math.sqrt(Math.abs(matrix[i][i])) * Math.sqrt(Math.abs(matrix[j][j]));
                if (Math.abs(upper - lower) > NOISE * (Double.isFinite(scale) ? scale : 1)) {
                    throw InvalidEntryException.contradicts(names.get(j), names.get(i), lower, upper);
                }
                double value = Double.isNaN(upper) ? lower : upper;
                if (!Double.isNaN(value)) {
                    pairs.addIfAbsent(i, j, value);
                }
            }
        }
        return pairs;
    }

    private static void requireSquare(Names names, double[][] matrix) {
        int n = names.size();
        if (matrix.length != n) {
            throw new IllegalArgumentException("There are " + n + " variables, but " + matrix.length + " rows.");
        }
        for (int i = 0; i < n; i++) {
            if (matrix[i].length != n) {
                throw new IllegalArgumentException(
                        "The row of " + names.get(i) + " has " + matrix[i].length + " entries, not " + n + ".");
            }
        }
    }
}
