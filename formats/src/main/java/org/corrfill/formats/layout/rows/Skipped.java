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

    public Skipped add(String name) {
        if (names.size() < SHOWN) {
            names.add(name);
        }
        more |= !names.contains(name);
        return this;
    }

    /** Says that they were left out. */
    public void note(String subject, EntryCollector entries) {
        if (!names.isEmpty()) {
            entries.skip();
            entries.note(subject + ": " + names.stream().map(Cell::quoted).collect(Collectors.joining(", "))
                    + (more ? " and others." : "."));
        }
    }

    /** The advice where the numbers do not tell whether they are variables. */
    public String choice() {
        return " If it is a variable, use " + options("--keep") + ". If it is a statistic or a note, delete it or use "
                + options("--skip") + "." + (names.size() > 1 ? " Each name may take either option." : "");
    }

    private String options(String option) {
        return names.stream().map(name -> option + " " + Cell.quoted(name)).collect(Collectors.joining(" "));
    }
}
