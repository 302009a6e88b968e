package org.corrfill.formats.entries;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.corrfill.formats.cells.Cell;

/**
 * Where a table's pairs were written, for messages.
 *
 * @param cells those of the first pairs of each file
 * @param files for a merged table, each file by the number of the first pair that it adds
 */
record PairSources(List<Cell> cells, NavigableMap<Integer, String> files) {
    PairSources(List<Cell> cells) {
        this(cells, new TreeMap<>());
    }

    /** The file that first gave a pair, or nothing if there is only one. */
    String file(int pair) {
        return files.isEmpty() ? "" : files.floorEntry(pair).getValue();
    }
}
