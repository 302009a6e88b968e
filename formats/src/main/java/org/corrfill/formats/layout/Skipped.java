package org.corrfill.formats.layout;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.entries.EntryCollector;

/** The names of rows or columns that were left out, of which a note shows the first few. */
final class Skipped {
    private static final int SHOWN = 8;

    private final Set<String> names = new LinkedHashSet<>();
    private boolean more;

    void add(String name) {
        if (names.size() < SHOWN) {
            names.add(name);
        } else {
            more |= !names.contains(name);
        }
    }

    void note(String subject, EntryCollector entries) {
        if (!names.isEmpty()) {
            entries.note(subject + ": " + names.stream().map(Cell::quoted).collect(Collectors.joining(", "))
                    + (more ? " and others." : "."));
        }
    }
}
