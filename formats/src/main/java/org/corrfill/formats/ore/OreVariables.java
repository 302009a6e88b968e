package org.corrfill.formats.ore;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.entries.SpellingIndex.Match;

/** The factors that are a file's variables, and their other spellings. Immutable. */
final class OreVariables {
    static final int LISTED = 10;

    private final String domestic;
    private final List<OreFactor> factors;
    private final List<OreFactor> written;
    private final Set<OreFactor> undeclared;
    private final Map<OreFactor, Match> matches = new HashMap<>();

    /**
     * @param written each factor as new elements spell it
     * @param undeclared those that elements name, but that take no part
     */
    OreVariables(String domestic, List<OreFactor> factors, List<OreFactor> written, Set<OreFactor> undeclared) {
        this.domestic = domestic;
        this.factors = factors;
        this.written = written;
        this.undeclared = undeclared;
        for (int v = 0; v < factors.size(); v++) {
            matches.put(factors.get(v), new Match(v, 1));
            matches.put(written.get(v), new Match(v, 1));
            if (factors.get(v).isFx()) {
                matches.put(factors.get(v).inverted(), new Match(v, -1));
            }
        }
    }

    /** The first few names, for a message. */
    static String listed(Collection<String> names) {
        return Cell.listed(names.stream().map(Cell::shown).toList());
    }

    /** Empty if the file does not say. */
    String domestic() {
        return domestic;
    }

    List<OreFactor> factors() {
        return factors;
    }

    List<OreFactor> written() {
        return written;
    }

    Optional<Match> find(OreFactor spelled) {
        return Optional.ofNullable(matches.get(spelled));
    }

    boolean isUndeclared(OreFactor spelled) {
        return undeclared.contains(spelled.byCurrency()) || (spelled.isFx() && undeclared.contains(spelled.inverted()));
    }

    Match require(OreFactor spelled) {
        return find(spelled).orElseThrow(() -> new IllegalArgumentException(absence(spelled)));
    }

    private String absence(OreFactor spelled) {
        if (isUndeclared(spelled)) {
            return "The ORE model does not declare " + Cell.quoted(spelled.label()) + ", so that factor takes no part."
                    + " Declare it in the CrossAssetModel, or leave it out here.";
        }
        String some = factors.stream()
                .sorted(Comparator.comparing(factor -> !factor.type().equals(spelled.type())))
                .limit(LISTED)
                .map(factor -> Cell.shown(factor.label()))
                .collect(Collectors.joining(", "));
        return "The file has no factor " + Cell.quoted(spelled.label()) + ". Its factors include " + some + ".";
    }
}
