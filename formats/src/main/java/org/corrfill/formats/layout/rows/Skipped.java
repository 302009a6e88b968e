package org.corrfill.formats.layout.rows;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.entries.EntryCollector;

/** The names of rows or columns that were left out or are in doubt, of which a message shows the first few. */
public final class Skipped {
    private static final int SHOWN = 8;

    private final Set<String> names = new LinkedHashSet<>();
    private boolean more;

    public void add(String name) {
        if (names.size() < SHOWN) {
            names.add(name);
        }
        more |= !names.contains(name);
    }

    public void note(String subject, EntryCollector entries) {
        skip(subject, "", entries);
    }

    public String options(String option) {
        return names.stream().map(name -> option + " " + Cell.quoted(name)).collect(Collectors.joining(" "));
    }

    public void skip(String subject, String advice, EntryCollector entries) {
        if (!names.isEmpty()) {
            entries.skip();
        }
        say(subject, advice, entries);
    }

    public void say(String subject, String advice, EntryCollector entries) {
        if (!names.isEmpty()) {
            entries.note(subject + ": " + names.stream().map(Cell::quoted).collect(Collectors.joining(", "))
                    + (more ? " and others." : ".") + advice);
        }
    }
}
