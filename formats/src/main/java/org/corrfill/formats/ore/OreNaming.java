package org.corrfill.formats.ore;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.entries.EntryCollector;

/** Decides which variable each spelling in a file stands for. If the model declares factors, only those are any. */
final class OreNaming {
    private final XmlElement model;
    private final OreElements elements;
    private final EntryCollector entries;
    private final String domestic;
    /** Each declared factor's place in the model. */
    private final Map<OreFactor, Integer> declared = new LinkedHashMap<>();
    /** Each variable's number. */
    private final Map<OreFactor, Integer> numbers = new LinkedHashMap<>();

    private final Set<OreFactor> undeclared = new LinkedHashSet<>();
    /** The index under which the elements name a currency's rate. */
    private final Map<String, String> indices = new LinkedHashMap<>();

    /** By spelling: its factor, whether it is that one's inverse, and its variable or -1. */
    private final OreFactor[] factors;

    private final boolean[] inverted;
    private final int[] variables;

    OreNaming(XmlElement model, OreElements elements, EntryCollector entries) {
        this.model = model;
        this.elements = elements;
        this.entries = entries;
        domestic = OreDeclarations.domesticCurrency(model);
        OreDeclarations.factors(model).forEach(factor -> declared.putIfAbsent(factor, declared.size()));
        List<OreFactor> spellings = elements.spellings();
        factors = new OreFactor[spellings.size()];
        inverted = new boolean[factors.length];
        variables = new int[factors.length];
        Set<OreFactor> seen = new HashSet<>();
        for (int s = 0; s < factors.length; s++) {
            OreFactor factor = spellings.get(s).byCurrency();
            // An exchange rate is foreign then domestic. One without the domestic currency keeps its first spelling.
            inverted[s] = factor.isFx()
                    && (factor.name().substring(0, OreFactor.CURRENCY).equals(domestic)
                            || seen.contains(factor.inverted()));
            factors[s] = inverted[s] ? factor.inverted() : factor;
            seen.add(factors[s]);
            variables[s] = -1;
        }
    }

    /** Numbers the factors of the next element, unless one of them is undeclared. Tells whether it counts. */
    boolean admit(int element) {
        int a = elements.first(element);
        int b = elements.second(element);
        int line = elements.line(element);
        boolean knowsA = takesPart(a);
        boolean knowsB = takesPart(b);
        if (knowsA && knowsB) {
            number(a, line);
            number(b, line);
        }
        if (factors[a].equals(factors[b])) {
            throw new InvalidTableException(
                    Code.NAME,
                    line,
                    Cell.shown(factors[a].label())
                            + " is correlated with itself. Correct a factor, or remove the element.");
        }
        return knowsA && knowsB;
    }

    /** The variable of a spelling in an element that counts. */
    int variable(int spelling) {
        return variables[spelling];
    }

    /** Gives -1 if the element has one inverted exchange rate, and otherwise 1. */
    int sign(int element) {
        return inverted[elements.first(element)] == inverted[elements.second(element)] ? 1 : -1;
    }

    /** ORE looks under the true names, then inverts the model's later factor, then the earlier, then both. */
    int rank(int element) {
        int a = elements.first(element);
        int b = elements.second(element);
        boolean aIsLater = place(a) > place(b);
        return (inverted[aIsLater ? a : b] ? 1 : 0) + (inverted[aIsLater ? b : a] ? 2 : 0);
    }

    /** Adds the declared factors that no element has brought, and notes what the user should know. */
    OreVariables finish() {
        entries.variables().at(model.line());
        List<OreFactor> silent = new ArrayList<>();
        List<OreFactor> unnameable = new ArrayList<>();
        for (OreFactor factor : declared.keySet()) {
            if (factor.name().contains(":")) {
                unnameable.add(factor);
            } else if (!numbers.containsKey(factor)) {
                silent.add(factor);
                numbers.put(factor, entries.variables().add(factor.label()));
            }
        }
        // ORE compares names byte for byte.
        entries.variables().tellAllApart();
        if (numbers.isEmpty()) {
            throw new InvalidTableException(
                    Code.EMPTY,
                    model.line(),
                    "The CrossAssetModel has no factors. Add Currencies or Correlation elements.");
        }
        note(
                "Warning: ORE ignores factors that the model does not declare, so their elements take no part and stay"
                        + " as they are",
                undeclared);
        note("Declared, but in no Correlation element" + (undeclared.isEmpty() ? "" : " that takes part"), silent);
        note("Left out, since ORE cannot correlate a name that holds a colon", unnameable);
        if (!indices.isEmpty()) {
            List<String> changes = new ArrayList<>();
            indices.forEach((currency, index) -> changes.add("IR:" + index + " as IR:" + currency));
            entries.notes()
                    .add("Warning: ORE's historical calibration names rates by an index, but its simulation wants"
                            + " currency codes. Before simulating, write " + OreVariables.listed(changes) + ".");
        }
        List<OreFactor> written = numbers.keySet().stream().map(this::written).toList();
        // The completed file names them all, so they count against the limits now.
        written.forEach(factor -> elements.spelling(factor, model.line()));
        return new OreVariables(domestic, List.copyOf(numbers.keySet()), written, undeclared);
    }

    private boolean takesPart(int spelling) {
        if (variables[spelling] >= 0 || declared.isEmpty() || declared.containsKey(factors[spelling])) {
            return true;
        }
        undeclared.add(factors[spelling]);
        return false;
    }

    private void number(int spelling, int line) {
        if (variables[spelling] >= 0) {
            return;
        }
        OreFactor spelled = elements.spellings().get(spelling);
        OreFactor factor = factors[spelling];
        String other = spelled.isIndexKeyed() ? indices.putIfAbsent(factor.name(), spelled.name()) : null;
        if (other != null && !other.equals(spelled.name())) {
            throw new InvalidTableException(
                    Code.NAME,
                    line,
                    "IR:" + Cell.shown(other) + " and IR:" + Cell.shown(spelled.name()) + " are both the rate of "
                            + Cell.shown(factor.name()) + ", and ORE's model has one for each currency."
                            + " Remove the elements of one of them.");
        }
        entries.variables().at(line);
        variables[spelling] =
                numbers.computeIfAbsent(factor, key -> entries.variables().add(key.label()));
    }

    private int place(int spelling) {
        return declared.getOrDefault(factors[spelling], variables[spelling]);
    }

    private OreFactor written(OreFactor factor) {
        return factor.type().equals("IR")
                ? new OreFactor("IR", indices.getOrDefault(factor.name(), factor.name()), factor.index())
                : factor;
    }

    private void note(String subject, Collection<OreFactor> named) {
        if (!named.isEmpty()) {
            entries.notes()
                    .add(subject + ": "
                            + OreVariables.listed(
                                    named.stream().map(OreFactor::label).toList()) + ".");
        }
    }
}
