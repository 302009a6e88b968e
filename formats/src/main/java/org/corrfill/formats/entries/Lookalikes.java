package org.corrfill.formats.entries;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;

/**
 * Names that differ only in letter case, a final stop or their Unicode form. They are two variables where a square or a
 * pair has shown that. Otherwise two canonical forms of one name are one variable, and the rest are refused.
 *
 * @param apart the {@linkplain #form forms} of the names that were shown to differ from a lookalike
 */
record Lookalikes(Set<String> apart) {
    /** What a name has in common with its lookalikes. */
    static String likeness(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain;
    }

    /** Given the names that one file tells from a lookalike. */
    static Lookalikes of(List<String> names) {
        Map<String, Long> forms = names.stream().collect(Collectors.groupingBy(Cell::composed, Collectors.counting()));
        return new Lookalikes(names.stream()
                .map(name -> forms.getOrDefault(Cell.composed(name), 0L) > 1 ? name : Cell.composed(name))
                .collect(Collectors.toSet()));
    }

    /** With what another file shows. */
    Lookalikes and(Lookalikes other) {
        Set<String> both = new HashSet<>(apart);
        both.addAll(other.apart);
        return new Lookalikes(both);
    }

    /** The Unicode form by which a name is matched. */
    String form(String name) {
        return apart.contains(name) ? name : Cell.composed(name);
    }

    /** Refuses the first two lookalikes that nothing tells apart, and says where each is, by its place in the list. */
    void requireSettled(List<String> names, IntFunction<String> where, String advice) {
        Map<String, Integer> seen = new HashMap<>();
        for (int v = 0; v < names.size(); v++) {
            Integer other = seen.putIfAbsent(likeness(names.get(v)), v);
            if (other != null && !(apart.contains(form(names.get(other))) && apart.contains(form(names.get(v))))) {
                throw new InvalidTableException(
                        Code.NAME,
                        Cell.quoted(names.get(other)) + where.apply(other) + " and "
                                + Cell.quoted(names.get(v)) + where.apply(v)
                                + " may be one variable or two. If they are one, spell them alike. If they are two, "
                                + advice);
            }
        }
    }
}
