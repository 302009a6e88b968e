package org.corrfill.formats.ore;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Unknowns;
import org.corrfill.formats.entries.Correlations;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.OrderedRows;
import org.corrfill.formats.ore.OreWriter.Given;
import org.corrfill.formats.ore.XmlParser.LongList;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** Reads the correlations of a CrossAssetModel by ORE's rules. */
final class OreReader {
    static final String LIST = "InstantaneousCorrelations";
    static final String ITEM = "Correlation";
    private static final String SIMULATION = "Simulation";
    private static final String MODEL = "CrossAssetModel";

    private final XmlElement model;
    private final OreElements elements;
    private final EntryCollector entries = new EntryCollector(ReadSettings.DEFAULTS, new OrderedRows(null));
    private final OreNaming naming;

    /** The elements that count, each as a {@link #key}, in order. */
    private final long[] keys;
    /** At the first element of each pair, the one that wins. Elsewhere it is -1. */
    private final int[] winners;

    private int pairs;

    private OreReader(XmlElement model, OreElements elements) {
        this.model = model;
        this.elements = elements;
        naming = new OreNaming(model, elements, entries);
        long[] counted = new long[elements.size()];
        int count = 0;
        for (int e = 0; e < elements.size(); e++) {
            if (naming.admit(e)) {
                counted[count++] = key(low(e), high(e), e);
            } else {
                requireWithinOne(e, "for a factor that the model does not declare");
            }
        }
        keys = count == counted.length ? counted : Arrays.copyOf(counted, count);
        Arrays.sort(keys);
        winners = new int[elements.size()];
        Arrays.fill(winners, -1);
    }

    static OreDocument read(PushbackInputStream in, Unknowns unknowns) throws IOException {
        XmlText.Parsed<OreReader> parsed = XmlText.read(in, OreReader::parse);
        return parsed.content().document(parsed.source(), unknowns);
    }

    private static OreReader parse(Reader text) throws IOException {
        OreElements elements = new OreElements();
        LongList list = new LongList(List.of(SIMULATION, MODEL, LIST), ITEM, OreElements.ATTRIBUTES, elements::add);
        return new OreReader(model(XmlParser.parse(text, list)), elements);
    }

    private static XmlElement model(XmlElement root) {
        if (root.name().equals(MODEL)) {
            return root;
        }
        return (root.name().equals(SIMULATION) ? Optional.of(root) : root.first(SIMULATION))
                .flatMap(simulation -> simulation.first(MODEL))
                .orElseThrow(() -> new InvalidTableException(
                        Code.FILE_TYPE,
                        root.line(),
                        "This XML is neither ORE's Simulation with a CrossAssetModel nor a bare CrossAssetModel."
                                + " Give the simulation.xml that holds the model."));
    }

    private OreDocument document(XmlText source, Unknowns unknowns) {
        model.all(LIST)
                .skip(1)
                .limit(1)
                .forEach(list -> entries.notes()
                        .add("Warning: ORE reads only the first " + LIST + ", so the one on line " + list.line()
                                + " is ignored."));
        chooseWinners();
        OreVariables variables = naming.finish();
        OreZeros zeros = new OreZeros(variables.factors());
        int missing = missingZeros(zeros, variables.factors().size());
        BitSet open = openElements(unknowns, zeros);
        entries.pairs().reserve(pairs - open.cardinality() + missing);
        Given given = addWinners(open);
        CorrelationGraph requiredZeros = addZeros(zeros, variables.factors());
        OreEditor editor = new OreEditor(source, model, elements.style());
        return new OreDocument(Correlations.of(entries), variables, requiredZeros, editor, given);
    }

    /** Of the elements for one pair, ORE takes the last of the lowest rank. */
    private void chooseWinners() {
        NavigableMap<Integer, Integer> duplicates = new TreeMap<>();
        int opener = -1;
        for (int k = 0; k < keys.length; k++) {
            int element = element(keys[k]);
            if (k == 0 || !isSamePair(keys[k], keys[k - 1])) {
                opener = element;
                winners[opener] = element;
                pairs++;
                continue;
            }
            int earlier = winners[opener];
            winners[opener] = winner(earlier, element);
            requireWithinOne(winners[opener] == element ? earlier : element, "in a duplicate");
            duplicates.put(element, earlier);
            if (duplicates.size() > OreVariables.LISTED) {
                duplicates.pollLastEntry();
            }
        }
        duplicates.forEach((later, earlier) -> noteDuplicate(earlier, later));
        entries.notes().add("Further duplicates", keys.length - pairs - duplicates.size());
    }

    private int winner(int earlier, int later) {
        return naming.rank(later) <= naming.rank(earlier) ? later : earlier;
    }

    private void noteDuplicate(int earlier, int later) {
        Cell first = elements.cell(earlier);
        Cell winner = elements.cell(winner(earlier, later));
        entries.notes()
                .add("Warning: line " + elements.line(later) + " is a duplicate of line " + first.line() + ", ("
                        + Cell.shown(first.row()) + "," + Cell.shown(first.column()) + "). As in ORE, "
                        + (naming.rank(later) == naming.rank(earlier)
                                ? "the last one"
                                : "the direction of the FX names decides, and line " + winner.line())
                        + " wins: " + Cell.shown(winner.text()) + ".");
    }

    private void requireWithinOne(int unused, String where) {
        if (Math.abs(elements.value(unused)) > 1) {
            throw elements.cell(unused)
                    .invalid(
                            Code.OUT_OF_RANGE,
                            "is outside [-1, 1], which ORE refuses even " + where + ". Remove the element.");
        }
    }

    /** The winners whose value stands for an unknown. A zero that ORE needs is none. */
    private BitSet openElements(Unknowns unknowns, OreZeros zeros) {
        BitSet open = new BitSet();
        for (int winner : winners) {
            if (winner >= 0 && unknowns.has(elements.value(winner))) {
                boolean needed = zeros.has(low(winner), high(winner));
                if (needed && elements.value(winner) != 0) {
                    throw elements.cell(winner)
                            .invalid(Code.NUMBER, "cannot be unknown, since ORE needs a 0 there. Write 0.");
                }
                open.set(winner, !needed);
            }
        }
        entries.notes().add("Elements that are taken as unknown, as asked", open.cardinality());
        return open;
    }

    /** Adds the known pairs in order of first mention. */
    private Given addWinners(BitSet open) {
        Given given = new Given(pairs, open.cardinality(), elements.size() - pairs);
        for (int winner : winners) {
            if (winner < 0) {
                continue;
            }
            int sign = naming.sign(winner);
            int slot = open.get(winner) ? given.open(low(winner), high(winner)) : addPair(winner, sign);
            given.set(slot, elements.start(winner), elements.end(winner), sign);
        }
        return given;
    }

    private int addPair(int element, int sign) {
        Cell cell = elements.cell(element);
        double value = entries.numbers().readPlain(cell);
        entries.cells().keep(cell, value);
        // Adding 0 turns -0 into 0.
        return entries.pairs().add(low(element), high(element), sign * value + 0.0);
    }

    /** How many zeros the file leaves out. */
    private int missingZeros(OreZeros zeros, int variables) {
        long missing = zeros.count();
        if (missing <= Limits.ORE_PAIRS) {
            for (int v = 0; v < variables; v++) {
                int low = v;
                missing -= zeros.after(low)
                        .filter(high -> winnerOf(low, high) >= 0)
                        .count();
            }
        }
        if (elements.size() + missing > Limits.ORE_PAIRS) {
            throw Limits.passed(
                    model.line(),
                    "With the zeros that ORE needs, the model has more than",
                    Limits.ORE_PAIRS + " correlations");
        }
        return (int) missing;
    }

    /** Adds the zeros that the file leaves out, and returns them together with those that it states. */
    private CorrelationGraph addZeros(OreZeros zeros, List<OreFactor> factors) {
        List<String> labels = factors.stream().map(OreFactor::label).toList();
        PartialCorrelation.Builder required = PartialCorrelation.builder();
        int added = 0;
        int broken = 0;
        for (int i = 0; i < labels.size(); i++) {
            for (int j : zeros.after(i).toArray()) {
                int element = winnerOf(i, j);
                if (element < 0) {
                    entries.pairs().add(i, j, 0);
                    added++;
                }
                if (element < 0 || elements.value(element) == 0) {
                    required.set(labels.get(i), labels.get(j), 0);
                } else {
                    broken++;
                }
            }
        }
        entries.notes()
                .add("Known zeros that ORE needs, within a rate or between a commodity and another class", added);
        entries.notes()
                .add("Warning: pairs that ORE's models need to be 0, but that the file gives another value", broken);
        return required.build().graph();
    }

    /** The element that gives a pair, or -1. */
    private int winnerOf(int low, int high) {
        long least = key(low, high, 0);
        int found = Arrays.binarySearch(keys, least);
        int k = found >= 0 ? found : -found - 1;
        return k < keys.length && isSamePair(keys[k], least) ? winners[element(keys[k])] : -1;
    }

    private int low(int element) {
        return Math.min(naming.variable(elements.first(element)), naming.variable(elements.second(element)));
    }

    private int high(int element) {
        return Math.max(naming.variable(elements.first(element)), naming.variable(elements.second(element)));
    }

    /** Sorts by pair, and then by place in the file. */
    private static long key(int low, int high, int element) {
        return ((long) low * Limits.ORE_FACTORS + high) * Limits.ORE_PAIRS + element;
    }

    private static int element(long key) {
        return (int) (key % Limits.ORE_PAIRS);
    }

    private static boolean isSamePair(long key, long other) {
        return key / Limits.ORE_PAIRS == other / Limits.ORE_PAIRS;
    }
}
