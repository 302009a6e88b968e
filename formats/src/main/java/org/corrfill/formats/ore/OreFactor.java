package org.corrfill.formats.ore;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;

/** One Brownian motion of ORE's model: the factor {@code index} of the process {@code type:name}. */
record OreFactor(String type, String name, int index) implements Comparable<OreFactor> {
    static final int CURRENCY = 3;
    private static final Pattern INDEX = Pattern.compile("\\+?[0-9]{1,9}");
    /** It keeps hash tables quick where many names have one hash code. */
    private static final Comparator<OreFactor> ORDER =
            Comparator.comparing(OreFactor::type).thenComparing(OreFactor::name).thenComparingInt(OreFactor::index);

    private static final List<String> TYPES = List.of("IR", "FX", "INF", "CR", "EQ", "COM", "CrState");

    /**
     * Reads {@code TYPE:name[:index]}.
     *
     * @param index overrides the suffix unless it is empty
     * @param line for messages, or 0
     */
    static OreFactor parse(String text, String index, long line) {
        String[] parts = text.split(":", 4);
        if (parts.length < 2 || parts.length > 3 || !TYPES.contains(parts[0]) || parts[1].isEmpty()) {
            throw bad(text, line, "Write TYPE:name or TYPE:name:index, with a type of " + String.join(", ", TYPES));
        }
        int suffix = parts.length == 3 ? index(parts[2], text, line) : 0;
        OreFactor factor = new OreFactor(parts[0], parts[1], index.isEmpty() ? suffix : index(index, text, line));
        if (factor.type.equals("IR") && factor.name.length() != CURRENCY && !factor.isIndexKeyed()) {
            throw bad(text, line, "Name a rate by its three-letter currency, as in IR:EUR");
        }
        if (factor.isFx()
                && (factor.name.length() != 2 * CURRENCY || factor.inverted().equals(factor))) {
            throw bad(text, line, "Name an exchange rate by two currencies, foreign then domestic, as in FX:USDEUR");
        }
        if (factor.isFx() && factor.index > 0) {
            throw bad(text, line, "An exchange rate has only the index 0, and ORE ignores any other");
        }
        return factor;
    }

    /** Empty if the text is no factor. */
    static Optional<OreFactor> tryParse(String text) {
        try {
            return Optional.of(parse(text, "", 0));
        } catch (InvalidTableException e) {
            return Optional.empty();
        }
    }

    boolean isFx() {
        return type.equals("FX");
    }

    /** Whether this is a rate under the name of an index, such as NOK-NIBOR-6M. */
    boolean isIndexKeyed() {
        return type.equals("IR") && name.length() > CURRENCY + 1 && name.charAt(CURRENCY) == '-';
    }

    /** The same factor, with a rate under the name of its currency. */
    OreFactor byCurrency() {
        return isIndexKeyed() ? new OreFactor(type, name.substring(0, CURRENCY), index) : this;
    }

    /** The same exchange rate, the other way round. */
    OreFactor inverted() {
        return new OreFactor(type, name.substring(CURRENCY) + name.substring(0, CURRENCY), index);
    }

    String process() {
        return type + ":" + name;
    }

    /** The variable's name. */
    String label() {
        return index == 0 ? process() : process() + ":" + index;
    }

    @Override
    public int compareTo(OreFactor other) {
        return ORDER.compare(this, other);
    }

    private static int index(String digits, String text, long line) {
        if (!INDEX.matcher(digits.trim()).matches()) {
            throw bad(
                    text,
                    line,
                    "Its index must be a whole number from 0, not " + Cell.quoted(digits)
                            + (text.startsWith("IR:") ? ", since ORE has no tenors" : ""));
        }
        return Integer.parseInt(digits.trim());
    }

    private static InvalidTableException bad(String text, long line, String advice) {
        return new InvalidTableException(Code.NAME, line, Cell.quoted(text) + " is not an ORE factor. " + advice + ".");
    }
}
