package org.corrfill.cli.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.cli.io.JsonObject;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Estimate;
import org.corrfill.completion.History;
import org.corrfill.formats.CorrelationTable;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/** A history's estimate, with what to know before trusting it, as text and as JSON. */
public final class Estimated {
    private static final int THINNEST = 3;

    private record Overlap(String a, String b, int changes) {}

    private final Estimate estimate;
    private final List<String> names;
    private final List<String> dates;
    private final List<History.Change> changes;
    private final int minOverlap;
    private final List<String> notes;
    private final List<Overlap> thinnest = new ArrayList<>();

    /** The jumps and then the stale runs, each with the largest first. */
    private final List<Estimate.Suspect> suspects;

    Estimated(Estimate estimate, List<String> dates, List<History.Change> changes, int minOverlap, List<String> notes) {
        this.estimate = estimate;
        this.dates = dates;
        this.changes = changes;
        this.minOverlap = minOverlap;
        this.notes = notes;
        CorrelationGraph graph = correlations().graph();
        names = graph.variables();
        suspects = estimate.suspects().stream()
                .sorted(Comparator.comparing(Estimate.Suspect::kind).thenComparingDouble(suspect -> -suspect.size()))
                .toList();
        for (int p = 0; p < graph.pairCount(); p++) {
            int count = estimate.overlap(graph.first(p), graph.second(p));
            if (thinnest.size() < THINNEST || count < thinnest.get(THINNEST - 1).changes) {
                thinnest.add(new Overlap(names.get(graph.first(p)), names.get(graph.second(p)), count));
                thinnest.sort(Comparator.comparingInt(Overlap::changes));
                thinnest.subList(Math.min(THINNEST, thinnest.size()), thinnest.size())
                        .clear();
            }
        }
    }

    public Estimate estimate() {
        return estimate;
    }

    private PartialCorrelation correlations() {
        return estimate.correlations();
    }

    /** The estimate as the input names and quotes its variables. It adds the summary and the match to the notes. */
    public Estimate prior(Known input, List<String> notes) {
        CorrelationTable table = input.table();
        List<String> matches =
                names.stream().map(name -> Spellings.variable(name, table)).toList();
        for (int v = 0; v < names.size(); v++) {
            int first = matches.indexOf(matches.get(v));
            if (first != v) {
                throw new IllegalArgumentException(
                        "The history has both " + names.get(first) + " and " + names.get(v) + " for " + matches.get(v)
                                + ". List the series to use in --names, under the header column,name.");
            }
        }
        if (correlations().graph().pairCount() == 0) {
            throw new IllegalArgumentException(
                    String.join("\n", lines()) + "\nNo pair is estimated, so there is no prior.");
        }
        notes.addAll(lines());
        Spellings.notes(names, table).forEach(note -> notes.add("In the history: " + note));
        Set<String> covered = Set.copyOf(matches);
        List<String> rest = input.graph().variables().stream()
                .filter(name -> !covered.contains(name))
                .toList();
        if (!rest.isEmpty()) {
            notes.add("Variables that the history lacks, and that follow their known entries alone: "
                    + Summary.names(rest) + ".");
        }
        Set<String> constants = Set.copyOf(input.constants());
        return estimate.renamed(
                matches,
                IntStream.range(0, names.size())
                        .map(v -> constants.contains(matches.get(v)) ? 0 : table.sign(names.get(v)))
                        .toArray());
    }

    public List<String> lines() {
        CorrelationGraph graph = correlations().graph();
        List<String> lines = new ArrayList<>(notes);
        lines.add("The history has " + names.size() + " series in " + Summary.count(dates.size(), "row") + ", from "
                + dates.get(0) + " to " + dates.get(dates.size() - 1) + ".");
        for (History.Change change : History.Change.values()) {
            String taken = switch (change) {
                case LOG -> "Log changes of ";
                case DIFFERENCE -> "Differences of ";
                case NONE -> "Taken as returns: ";
            };
            list(lines, taken, v -> changes.get(v) == change);
        }
        lines.add(Summary.count(graph.pairCount(), "pair") + " estimated"
                + (thinnest.isEmpty()
                        ? "."
                        : ". The fewest common changes: "
                                + thinnest.stream()
                                        .map(pair -> "(" + pair.a + "," + pair.b + ") " + pair.changes)
                                        .collect(Collectors.joining(", "))
                                + "."));
        if (Summary.unknowns(graph) > 0) {
            lines.add("Unknown pairs, with a constant series or fewer common changes than --min-overlap " + minOverlap
                    + ": " + Summary.unknowns(graph) + ".");
            list(lines, "Warning: no pair is estimated for ", v -> graph.degree(v) == 0);
        }
        warn(lines, Estimate.Suspect.Kind.JUMP, "these jumps may be errors, such as unadjusted splits");
        warn(lines, Estimate.Suspect.Kind.STALE, "these runs of equal values may be stale");
        return lines;
    }

    public JsonObject json() {
        List<JsonObject> series = IntStream.range(0, names.size())
                .mapToObj(v -> new JsonObject()
                        .put("name", names.get(v))
                        .put("changes", changes.get(v).name().toLowerCase(Locale.ROOT))
                        .put("count", estimate.overlap(v, v)))
                .toList();
        List<JsonObject> overlaps = thinnest.stream()
                .map(pair -> new JsonObject().put("a", pair.a).put("b", pair.b).put("count", pair.changes))
                .toList();
        List<JsonObject> warnings = suspects.stream()
                .map(suspect -> new JsonObject()
                        .put("name", suspect.name())
                        .put("kind", suspect.kind().name().toLowerCase(Locale.ROOT))
                        .put("date", dates.get(suspect.row()))
                        .put("size", suspect.size()))
                .toList();
        return new JsonObject()
                .put("rows", dates.size())
                .put("from", dates.get(0))
                .put("to", dates.get(dates.size() - 1))
                .put("series", series)
                .put("known", correlations().graph().pairCount())
                .put("unknown", Summary.unknowns(correlations().graph()))
                .put("thinnest", overlaps)
                .put("warnings", warnings)
                .put("notes", notes);
    }

    private void list(List<String> lines, String start, IntPredicate which) {
        List<String> found = IntStream.range(0, names.size())
                .filter(which)
                .mapToObj(names::get)
                .toList();
        if (!found.isEmpty()) {
            lines.add(start + Summary.names(found) + ".");
        }
    }

    /** Each series' worst, so that one series cannot hide the others. */
    private void warn(List<String> lines, Estimate.Suspect.Kind kind, String subject) {
        List<Estimate.Suspect> all =
                suspects.stream().filter(suspect -> suspect.kind() == kind).toList();
        Set<String> shown = new HashSet<>();
        StringBuilder text = new StringBuilder("Warning: " + subject + ". They are used as they are:");
        for (Estimate.Suspect suspect : all) {
            if (shown.size() < Summary.LISTED && shown.add(suspect.name())) {
                text.append("\n  " + suspect.name()
                        + (kind == Estimate.Suspect.Kind.JUMP
                                ? " on " + dates.get(suspect.row()) + ", by " + Math.round(suspect.size())
                                        + " standard deviations"
                                : " from " + dates.get(suspect.row()) + ", for " + Math.round(suspect.size())
                                        + " rows"));
            }
        }
        if (!all.isEmpty()) {
            lines.add(text + (all.size() > shown.size() ? "\n  and " + (all.size() - shown.size()) + " more" : ""));
        }
    }
}
