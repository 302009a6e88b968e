package org.corrfill.formats.ore;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.PlainDecimal;
import org.corrfill.formats.entries.NoisyPegs;
import org.corrfill.formats.ore.OreEditor.Style;
import org.corrfill.formats.ore.XmlTags.Data;
import org.jspecify.annotations.Nullable;

/** The Correlation elements of a file, as columns of numbers. Elements and spellings are numbered as they come. */
final class OreElements {
    static final Set<String> ATTRIBUTES = Set.of("factor1", "factor2", "index1", "index2");
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

    private final Matcher number = NUMBER.matcher("");
    private final List<OreFactor> spellings = new ArrayList<>();
    private final Map<OreFactor, Integer> spellingNumbers = new HashMap<>();
    private int size;
    private int[] first = {};
    private int[] second = {};
    private int[] lines = {};
    private int[] starts = {};
    private int[] ends = {};
    private short[] places = {};
    private double[] values = {};
    private @Nullable Style style;
    /** The element whose text a later exception may carry. */
    private int firstBeyondOne = -1;

    private String textBeyondOne = "";

    void add(XmlElement element) {
        OreFactor a = factor(element, "factor1", "index1");
        OreFactor b = factor(element, "factor2", "index2");
        Data data = element.close().data();
        if (data.runs() != 1
                || !element.children().isEmpty()
                || !number.reset(element.value()).matches()) {
            throw new Cell(element.line(), a.label(), b.label(), element.value())
                    .invalid(
                            Code.NUMBER,
                            "is not a number. Write one decimal such as -0.25, or remove the element if it is"
                                    + " unknown.");
        }
        if (size == values.length) {
            grow(element.line());
        }
        first[size] = spelling(a, element.line());
        second[size] = spelling(b, element.line());
        lines[size] = element.line();
        starts[size] = data.start();
        ends[size] = data.end();
        values[size] = PlainDecimal.parse(new Cell(element.line(), a.label(), b.label(), element.value()));
        places[size] = values[size] == 0 ? 0 : (short) PlainDecimal.places(element.value());
        if (firstBeyondOne < 0 && NoisyPegs.isBeyondOne(values[size])) {
            firstBeyondOne = size;
            textBeyondOne = element.value();
        }
        style = Style.after(style, element.open());
        size++;
    }

    /** The number of a factor's spelling, which is a new one if need be. */
    int spelling(OreFactor factor, int line) {
        Integer known = spellingNumbers.get(factor);
        if (known != null) {
            return known;
        }
        if (spellings.size() == Limits.ORE_FACTORS) {
            throw Limits.passed(line, "The file names more than", Limits.ORE_FACTORS + " factors");
        }
        if (factor.name().length() > Limits.ORE_NAME) {
            throw Limits.passed(line, Cell.quoted(factor.name()) + " is longer than", Limits.ORE_NAME + " characters");
        }
        spellingNumbers.put(factor, spellings.size());
        spellings.add(factor);
        return spellings.size() - 1;
    }

    /** The factors as the elements spell them. */
    List<OreFactor> spellings() {
        return spellings;
    }

    int size() {
        return size;
    }

    /** The spelling of factor1. */
    int first(int element) {
        return first[element];
    }

    /** The spelling of factor2. */
    int second(int element) {
        return second[element];
    }

    int line(int element) {
        return lines[element];
    }

    /** Where its digits start in the text. */
    int start(int element) {
        return starts[element];
    }

    int end(int element) {
        return ends[element];
    }

    double value(int element) {
        return values[element];
    }

    /** The element for a message. Its text has the value and the decimal places that the file has. */
    Cell cell(int element) {
        return new Cell(
                lines[element],
                spellings.get(first[element]).label(),
                spellings.get(second[element]).label(),
                element == firstBeyondOne ? textBeyondOne : text(element));
    }

    /** Null if there is no element. */
    @Nullable
    Style style() {
        return style;
    }

    private String text(int element) {
        String digits = Digits.of(values[element]);
        if (PlainDecimal.places(digits) == places[element]) {
            return digits;
        }
        BigDecimal exact = new BigDecimal(digits).stripTrailingZeros();
        return exact.setScale(Math.max(exact.scale(), places[element])).toString();
    }

    private void grow(int line) {
        if (size == Limits.ORE_PAIRS) {
            throw Limits.passed(line, "The file has more than", Limits.ORE_PAIRS + " Correlation elements");
        }
        int capacity = Math.min(Limits.ORE_PAIRS, Math.max(16, 2 * size));
        first = Arrays.copyOf(first, capacity);
        second = Arrays.copyOf(second, capacity);
        lines = Arrays.copyOf(lines, capacity);
        starts = Arrays.copyOf(starts, capacity);
        ends = Arrays.copyOf(ends, capacity);
        places = Arrays.copyOf(places, capacity);
        values = Arrays.copyOf(values, capacity);
    }

    private static OreFactor factor(XmlElement element, String name, String index) {
        String text = element.attribute(name);
        if (text.isEmpty()) {
            throw new InvalidTableException(
                    Code.NAME, element.line(), "The Correlation has no " + name + ". Add one, such as IR:EUR.");
        }
        return OreFactor.parse(text, element.attribute(index), element.line());
    }
}
