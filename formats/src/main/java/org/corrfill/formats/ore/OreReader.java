package org.corrfill.formats.ore;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.PlainDecimal;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.ore.OreDocument.Given;
import org.corrfill.graph.PartialCorrelation;

/** Reads the correlations of a CrossAssetModel by ORE's rules. */
final class OreReader {
    static final String LIST = "InstantaneousCorrelations";
    static final String ITEM = "Correlation";
    private static final String MODEL = "CrossAssetModel";
    private static final int LISTED = 10;

    private final XmlElement model;
    private final String domestic;
    /** Each declared factor's place in the model. */
    private final Map<OreFactor, Integer> declared = new LinkedHashMap<>();
    /** Each variable's number. */
    private final Map<OreFactor, Integer> numbers = new LinkedHashMap<>();

    private final Map<Pair, Mention> winners = new LinkedHashMap<>();
    private final List<String> duplicates = new ArrayList<>();
    private final EntryCollector entries = EntryCollector.ofValues(ReadOptions.Decimal.AUTO);

    private record Pair(int low, int high) {}

    /** An element. Of those for one pair, ORE takes the last of the lowest rank. */
    private record Mention(XmlElement element, Cell cell, int sign, int rank) {}

    private OreReader(XmlElement model) {
        this.model = model;
        domestic = OreDeclarations.domesticCurrency(model);
        OreDeclarations.factors(model).forEach(factor -> declared.putIfAbsent(factor, declared.size()));
    }

    static OreDocument read(byte[] bytes) {
        XmlText source = XmlText.of(bytes);
        return new OreReader(model(XmlElement.parse(source.text()))).document(source);
    }

    private static XmlElement model(XmlElement root) {
        if (root.name().equals(MODEL)) {
            return root;
        }
        return (root.name().equals("Simulation") ? Optional.of(root) : root.first("Simulation"))
                .flatMap(simulation -> simulation.first(MODEL))
                .orElseThrow(() -> new Refusal(
                        root.line(),
                        "This XML is neither ORE's Simulation with a CrossAssetModel nor a bare CrossAssetModel."
                                + " Give the simulation.xml that holds the model."));
    }

    private OreDocument document(XmlText source) {
        model.items(LIST, ITEM).forEach(this::add);
        model.all(LIST)
                .skip(1)
                .limit(1)
                .forEach(list -> entries.note("Warning: ORE reads only the first " + LIST + ", so the one on line "
                        + list.line() + " is ignored."));
        duplicates.stream().limit(LISTED).forEach(entries::note);
        entries.note("Further duplicates", Math.max(0, duplicates.size() - LISTED));
        entries.at(model.line());
        addDeclared();
        if (numbers.isEmpty()) {
            throw new Refusal(
                    model.line(), "The CrossAssetModel has no factors. Add Currencies or Correlation elements.");
        }
        List<OreFactor> factors = List.copyOf(numbers.keySet());
        List<Given> given = new ArrayList<>();
        winners.forEach((pair, mention) -> {
            // Adding 0 turns -0 into 0.
            double value = mention.sign * entries.offDiagonal(mention.cell) + 0.0;
            entries.addPair(pair.low, pair.high, value);
            given.add(new Given(
                    pair.low,
                    pair.high,
                    value,
                    mention.sign,
                    mention.element.data().get(0)));
        });
        PartialCorrelation zeros = addZeros(factors);
        return new OreDocument(entries.finish(), new OreEditor(source, model), factors, given, zeros.graph());
    }

    private void add(XmlElement element) {
        entries.at(element.line());
        OreFactor spelledA = factor(element, "1");
        OreFactor spelledB = factor(element, "2");
        OreFactor a = upright(spelledA);
        int i = number(a);
        OreFactor b = upright(spelledB);
        int j = number(b);
        if (i == j) {
            throw new Refusal(
                    element.line(),
                    Cell.shown(a.label()) + " is correlated with itself. Correct a factor, or remove the element.");
        }
        boolean invertsA = !a.equals(spelledA);
        boolean invertsB = !b.equals(spelledB);
        // ORE looks under the true names, then inverts the model's later factor, then the earlier, then both.
        boolean aIsLater =
                declared.getOrDefault(a, declared.size() + i) > declared.getOrDefault(b, declared.size() + j);
        int rank = ((aIsLater ? invertsA : invertsB) ? 1 : 0) + ((aIsLater ? invertsB : invertsA) ? 2 : 0);
        Mention mention = new Mention(element, cell(element, spelledA, spelledB), invertsA == invertsB ? 1 : -1, rank);
        winners.merge(new Pair(Math.min(i, j), Math.max(i, j)), mention, this::winner);
    }

    private Mention winner(Mention earlier, Mention later) {
        Mention winner = later.rank <= earlier.rank ? later : earlier;
        Mention loser = later.rank <= earlier.rank ? earlier : later;
        if (Math.abs(PlainDecimal.parse(loser.cell)) > 1) {
            throw new Refusal(
                    loser.cell, "is outside [-1, 1], which ORE refuses even in a duplicate. Remove the element.");
        }
        duplicates.add("Warning: line " + later.cell.line() + " is a duplicate of line " + earlier.cell.line() + ", ("
                + Cell.shown(earlier.cell.row()) + "," + Cell.shown(earlier.cell.column()) + "). As in ORE, "
                + (later.rank == earlier.rank
                        ? "the last one"
                        : "the direction of the FX names decides, and line " + winner.cell.line())
                + " wins: " + Cell.shown(winner.cell.text()) + ".");
        return winner;
    }

    private static OreFactor factor(XmlElement element, String side) {
        String text = element.attribute("factor" + side);
        if (text.isEmpty()) {
            throw new Refusal(element.line(), "The Correlation has no factor" + side + ". Add one, such as IR:EUR.");
        }
        return OreFactor.parse(text, element.attribute("index" + side), element.line());
    }

    private static Cell cell(XmlElement element, OreFactor a, OreFactor b) {
        Cell cell = new Cell(element.line(), a.label(), b.label(), element.value());
        if (element.data().size() != 1
                || !element.children().isEmpty()
                || !element.value().matches("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+")) {
            throw new Refusal(
                    cell, "is not a number. Write one decimal such as -0.25, or remove the element if it is unknown.");
        }
        return cell;
    }

    /** An exchange rate is foreign then domestic. One without the domestic currency keeps its first spelling. */
    private OreFactor upright(OreFactor factor) {
        boolean inverted = factor.isFx()
                && (factor.name().substring(0, OreFactor.CURRENCY).equals(domestic)
                        || numbers.containsKey(factor.inverted()));
        return inverted ? factor.inverted() : factor;
    }

    private int number(OreFactor factor) {
        return numbers.computeIfAbsent(factor, key -> entries.variable(key.label()));
    }

    private void addDeclared() {
        if (!declared.isEmpty()) {
            note(
                    "Warning: ORE ignores factors that the model does not declare, but they take part here",
                    numbers.keySet().stream()
                            .filter(factor -> !declared.containsKey(factor))
                            .toList());
        }
        List<OreFactor> silent = new ArrayList<>();
        List<OreFactor> unnameable = new ArrayList<>();
        for (OreFactor factor : declared.keySet()) {
            if (factor.name().contains(":")) {
                unnameable.add(factor);
            } else if (!numbers.containsKey(factor)) {
                silent.add(factor);
                number(factor);
            }
        }
        note("Declared, but in no Correlation element", silent);
        note("Left out, since ORE cannot correlate a name that holds a colon", unnameable);
    }

    /** Adds the zeros that the file leaves out, and returns them together with those that it states. */
    private PartialCorrelation addZeros(List<OreFactor> factors) {
        PartialCorrelation.Builder zeros = PartialCorrelation.builder();
        int added = 0;
        int broken = 0;
        for (int i = 0; i < factors.size(); i++) {
            for (int j = i + 1; j < factors.size(); j++) {
                if (!factors.get(i).needsZeroWith(factors.get(j))) {
                    continue;
                }
                Mention mention = winners.get(new Pair(i, j));
                if (mention == null) {
                    entries.addPair(i, j, 0);
                    added++;
                }
                if (mention == null || PlainDecimal.parse(mention.cell) == 0) {
                    zeros.set(factors.get(i).label(), factors.get(j).label(), 0);
                } else {
                    broken++;
                }
            }
        }
        entries.note("Known zeros that ORE needs, within a rate or between a commodity and another class", added);
        entries.note("Warning: pairs that ORE's models need to be 0, but that the file gives another value", broken);
        return zeros.build();
    }

    private void note(String subject, List<OreFactor> factors) {
        if (!factors.isEmpty()) {
            List<String> shown = factors.stream()
                    .limit(LISTED)
                    .map(factor -> Cell.shown(factor.label()))
                    .toList();
            int more = factors.size() - shown.size();
            entries.note(subject + ": " + String.join(", ", shown) + (more > 0 ? " and " + more + " more." : "."));
        }
    }
}
