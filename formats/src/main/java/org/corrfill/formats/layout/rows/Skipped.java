package org.corrfill.formats.layout.rows;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.entries.Notes;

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
    public void note(String subject, Notes notes) {
        if (!names.isEmpty()) {
            notes.skip();
            notes.add(subject + ": " + names.stream().map(Cell::quoted).collect(Collectors.joining(", "))
                    + (more ? " and others." : "."));
        }
    }

    /** The remedies where the numbers do not tell whether they are variables. */
    public Remedy[] choice() {
        String[] all = names.toArray(String[]::new);
        String each = all.length > 1 ? "For each that is" : "If it is";
        return new Remedy[] {
            Remedy.use(Option.KEEP, all).when(each + " a variable"),
            Remedy.use(Option.SKIP, all).when(each + " a statistic or a note")
        };
    }
}
