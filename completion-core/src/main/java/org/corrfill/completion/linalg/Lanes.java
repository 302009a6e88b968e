package org.corrfill.completion.linalg;

import java.util.Optional;

/**
 * The inner loop of a {@link Product}, on the Vector API. That is optional, so the loop is compiled apart, from
 * src/main/vector, and loaded only if the module jdk.incubator.vector is there. It gives the plain loop's bits.
 */
interface Lanes {
    /** Empty without the module, or without registers of 256 bits. */
    Optional<Lanes> FOUND = load();

    /** The rows of a tile. */
    int ROWS = 4;

    /** The columns of a tile. */
    int columns();

    /**
     * Adds weights times sources, those from {@code first} to {@code last} in order, to the tile of a target at a row
     * and a column. Source s lies in the panel from s × {@link #columns()} on.
     */
    void addTile(double[][] target, int row, int column, double[][] weights, double[] panel, int first, int last);

    private static Optional<Lanes> load() {
        try {
            Lanes.class
                    .getModule()
                    .addReads(Class.forName("jdk.incubator.vector.DoubleVector").getModule());
            Lanes lanes = Class.forName(Lanes.class.getPackageName() + ".VectorLanes")
                    .asSubclass(Lanes.class)
                    .getDeclaredConstructor()
                    .newInstance();
            return lanes.columns() >= 8 ? Optional.of(lanes) : Optional.empty();
        } catch (ReflectiveOperationException | LinkageError absent) {
            return Optional.empty();
        }
    }
}
