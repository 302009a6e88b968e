package org.corrfill.formats.cells;

import java.util.List;
import java.util.function.Predicate;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;

/** Further spellings of an unknown. A word matches in any case, and a number matches by its value. */
public final class Unknowns {
    private final List<String> words;
    private final double[] numbers;

    public Unknowns(List<String> spellings, ReadOptions.Decimal mark) {
        words = spellings.stream()
                .filter(Predicate.not(NumberReader::isNumber).and(Predicate.not(NumberReader::isUnknown)))
                .toList();
        numbers = spellings.stream()
                .filter(NumberReader::isNumber)
                .mapToDouble(text -> NumberReader.value(text, mark))
                .toArray();
    }

    public List<String> words() {
        return words;
    }

    public boolean has(double value) {
        for (double number : numbers) {
            if (number == value) {
                return true;
            }
        }
        return false;
    }

    /** The rows with a tag on these words, so that a layout takes them as it takes NA. */
    public RowSource tagged(RowSource rows) {
        if (words.isEmpty()) {
            return rows;
        }
        return () -> {
            Row row = rows.next();
            return row == null
                    ? null
                    : new Row(row.line(), row.cells().stream().map(this::tagged).toList(), row.separator());
        };
    }

    private String tagged(String cell) {
        for (String word : words) {
            if (word.equalsIgnoreCase(cell)) {
                return Tag.UNKNOWN.on(cell);
            }
        }
        return cell;
    }

    /** The remedy for a text that may stand for an unknown. */
    public static Remedy remedy(String text) {
        return Remedy.use(Option.UNKNOWN, text)
                .when("If it stands for an unknown")
                .aiming("to say so");
    }
}
