package org.corrfill.cli.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.cli.io.JsonObject;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Correction;
import org.corrfill.completion.Estimate;
import org.corrfill.completion.History;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.CorrelationGraph;

/** A history's estimate, with what to know before trusting it, as text and as JSON. */
public final class Estimated {
    /** How many of the thinnest pairs and of the largest corrections are listed. */
    private static final int FEW = 3;

    private record Overlap(String a, String b, int changes) {
        String pair() {
            return "(" + a + "," + b + ")";
        }
    }

    private final Estimate estimate;
    private final CorrelationGraph graph;
    private final List<String> names;
    private final List<String> dates;
    private final int minOverlap;
    private final List<String> notes;
    private final List<Overlap> thinnest = new ArrayList<>();
    private final List<Move> differences;

    Estimated(Estimate estimate, List<String> dates, int minOverlap, List<String> notes) {
        this.estimate = estimate;
        this.dates = dates;
        this.minOverlap = minOverlap;
        this.notes = notes;
        graph = estimate.correlations().graph();
        names = graph.variables();
        differences = estimate.largestCorrections(FEW);
        for (int p = 0; p < graph.pairCount(); p++) {
            int count = estimate.overlap(graph.first(p), graph.second(p));
            if (thinnest.size() < FEW || count < thinnest.get(FEW - 1).changes) {
                thinnest.add(overlap(graph.first(p), graph.second(p)));
                thinnest.sort(Comparator.comparingInt(Overlap::changes));
                thinnest.subList(Math.min(FEW, thinnest.size()), thinnest.size())
                        .clear();
            }
        }
    }

    public Estimate estimate() {
        return estimate;
    }

    /** The whole summary. */
    public List<String> lines() {
        return Stream.concat(description().stream(), corrections().stream()).toList();
    }

    /** What was read and estimated, and what was not. */
    public List<String> description() {
        List<String> lines = new ArrayList<>(notes);
        lines.add("The history has " + names.size() + " series in " + Summary.count(dates.size(), "row") + ", from "
                + dates.get(0) + " to " + dates.get(dates.size() - 1) + ".");
        for (History.Change change : History.Change.values()) {
            String taken = switch (change) {
                case LOG -> "Log changes of ";
                case DIFFERENCE -> "Differences of ";
                case NONE -> "Taken as returns: ";
            };
            list(
                    lines,
                    taken,
                    series().filter(v -> estimate.changes().get(v) == change).mapToObj(names::get));
        }
        lines.add(Summary.count(graph.pairCount(), "pair") + " estimated"
                + (thinnest.isEmpty()
                        ? "."
                        : ". The fewest independent changes: "
                                + Summary.names(thinnest.stream()
                                        .map(pair -> pair.pair() + " " + pair.changes)
                                        .toList())
                                + "."));
        if (Summary.unknowns(graph) > 0) {
            lines.add("Pairs that stay blank: " + Summary.unknowns(graph) + ".");
            blanks().map(this::cause).distinct().limit(Summary.LISTED).forEach(cause -> lines.add("  " + cause));
        }
        return lines;
    }

    /** A line for each kind of correction, and one for their effect. */
    public List<String> corrections() {
        List<String> lines = new ArrayList<>();
        for (Correction.Kind kind : Correction.Kind.values()) {
            String start = switch (kind) {
                case LAG -> "Synchronised with the day before: ";
                case PERIOD_START -> "Dated at the start of each period, and taken at its end: ";
                case JUMP -> "Jumps that are left out, such as splits and bad ticks: ";
                case CODE -> "Codes for a gap, such as 0, that are left out: ";
                case STALE -> "Stale repeats that are left out: ";
                case ENDED -> "Series that ended early, with their last move: ";
            };
            list(
                    lines,
                    start,
                    estimate.corrections().stream()
                            .filter(one -> one.kind() == kind)
                            .map(this::text));
        }
        list(
                lines,
                "The largest differences from --plain: ",
                differences.stream()
                        .filter(move -> Math.abs(move.to() - move.from()) >= 0.001)
                        .map(move -> "(" + move.a() + "," + move.b() + ") from " + Summary.decimals(move.from())
                                + " to " + Summary.decimals(move.to())));
        return lines;
    }

    public JsonObject json() {
        List<JsonObject> series = series().mapToObj(v -> new JsonObject()
                        .put("name", names.get(v))
                        .put("changes", estimate.changes().get(v).name().toLowerCase(Locale.ROOT))
                        .put("count", estimate.overlap(v, v)))
                .toList();
        List<JsonObject> corrections = estimate.corrections().stream()
                .map(one -> new JsonObject()
                        .put("name", one.name())
                        .put("kind", one.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .put("dates", one.rows().stream().map(dates::get).toList())
                        .put("leaders", one.leaders()))
                .toList();
        return new JsonObject()
                .put("rows", dates.size())
                .put("from", dates.get(0))
                .put("to", dates.get(dates.size() - 1))
                .put("series", series)
                .put("known", graph.pairCount())
                .put("unknown", Summary.unknowns(graph))
                .put("thinnest", thinnest.stream().map(Estimated::json).toList())
                .put(
                        "blank",
                        blanks().limit(Summary.LISTED)
                                .map(pair -> json(pair).put("cause", cause(pair)))
                                .toList())
                .put("corrections", corrections)
                .put("differences", differences.stream().map(JsonObject::of).toList())
                .put("notes", notes);
    }

    /** A line on one pair before any mending, with its keys added to an answer. The sign turns it as it was asked. */
    public String explain(String a, String b, int sign, JsonObject answer) {
        if (!graph.contains(a) || !graph.contains(b)) {
            return "The history lacks " + (graph.contains(a) ? b : a) + ".\n";
        }
        Overlap pair = overlap(graph.indexOf(a), graph.indexOf(b));
        answer.put("count", pair.changes);
        OptionalDouble value = estimate.correlations().get(a, b);
        if (value.isEmpty()) {
            return "The history has no estimate: " + cause(pair) + "\n";
        }
        double error = estimate.standardError(a, b).orElseThrow();
        answer.put("estimate", sign * value.getAsDouble()).put("standardError", error);
        return "The history's estimate is " + Summary.decimals(sign * value.getAsDouble()) + ", from " + pair.changes
                + " independent changes, with a standard error of " + Summary.decimals(error) + ".\n";
    }

    private IntStream series() {
        return IntStream.range(0, names.size());
    }

    private Overlap overlap(int a, int b) {
        return new Overlap(names.get(a), names.get(b), estimate.overlap(a, b));
    }

    private static JsonObject json(Overlap pair) {
        return new JsonObject().put("a", pair.a).put("b", pair.b).put("count", pair.changes);
    }

    private Stream<Overlap> blanks() {
        return series().filter(a -> graph.degree(a) < names.size() - 1)
                .boxed()
                .flatMap(a ->
                        series().filter(b -> a < b && graph.pairIndex(a, b) < 0).mapToObj(b -> overlap(a, b)));
    }

    /** That of one series if it is to blame, so that it is named once for all its pairs. */
    private String cause(Overlap pair) {
        String least = ", and --min-overlap is " + minOverlap + ".";
        for (String name : List.of(pair.a, pair.b)) {
            int own = estimate.overlap(graph.indexOf(name), graph.indexOf(name));
            if (own < minOverlap) {
                boolean stale = estimate.corrections().stream()
                        .anyMatch(one -> one.kind() == Correction.Kind.STALE
                                && one.name().equals(name));
                return name + " has only " + Summary.count(own, "independent change")
                        + (stale ? " between its stale repeats" : "") + least;
            }
            if (estimate.variances()[graph.indexOf(name)] == 0) {
                return name + " is constant.";
            }
        }
        return pair.pair()
                + (pair.changes < minOverlap
                        ? " has only " + Summary.count(pair.changes, "independent change") + " between common dates"
                                + least
                        : " has a series that is constant on their common dates.");
    }

    private String text(Correction correction) {
        List<String> days = correction.rows().stream().map(dates::get).toList();
        return correction.name()
                + (correction.leaders().isEmpty() ? "" : " lags " + String.join(" and ", correction.leaders()))
                + (days.isEmpty()
                        ? ""
                        : days.size() <= 2
                                ? " on " + String.join(" and ", days)
                                : " on " + days.size() + " days from " + days.get(0) + " to "
                                        + days.get(days.size() - 1));
    }

    private static void list(List<String> lines, String start, Stream<String> items) {
        List<String> found = items.toList();
        if (!found.isEmpty()) {
            lines.add(start + Summary.names(found) + ".");
        }
    }
}
