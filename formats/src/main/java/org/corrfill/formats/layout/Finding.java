package org.corrfill.formats.layout;

import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.entries.EntryCollector;

/** What a layout makes of a file's first rows. */
sealed interface Finding {
    /** For something that is recognised only to be refused, and is not worth a word where it is absent. */
    Finding ABSENT = new Mismatch("", false);

    /** Takes all the rows, titles included, and adds the table's entries. */
    interface Reading {
        void read(Lookahead rows, EntryCollector entries);
    }

    /** The rows bear the layout out. The choice names it, and the option that tells it from its rivals. */
    record Match(String choice, Reading reading) implements Finding {}

    /** They do not. The reason is a sentence, and is close if the layout fails by that alone. */
    record Mismatch(String reason, boolean close) implements Finding {}

    static Finding no(String layout, String reason) {
        return new Mismatch("It is not " + layout + ", since " + reason + ".", false);
    }

    static Finding nearly(String reason) {
        return new Mismatch(reason, true);
    }

    /** The rows are something that holds no single matrix. */
    static Finding refused(String name, Refusal refusal) {
        return new Match(name, (rows, entries) -> {
            throw refusal;
        });
    }
}
