package org.corrfill.formats.workbook;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.corrfill.formats.cells.Refusal;

/** What a sheet's rows do not show. Each is a note if the table is read, and may be the cause if it is refused. */
final class Remarks {
    enum Kind {
        UNCALCULATED,
        STALE,
        MERGED
    }

    private final Consumer<String> notes;
    private final Map<Kind, String> made = new EnumMap<>(Kind.class);

    Remarks(Consumer<String> notes) {
        this.notes = notes;
    }

    void once(Kind kind, Supplier<String> sentence) {
        if (!made.containsKey(kind)) {
            String text = sentence.get();
            made.put(kind, text);
            notes.accept(text);
        }
    }

    Refusal addedTo(Refusal refusal) {
        return made.isEmpty() ? refusal : refusal.followedBy(String.join("\n", made.values()));
    }
}
