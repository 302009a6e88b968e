package org.corrfill.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Correction;
import org.corrfill.completion.Coverage;
import org.corrfill.completion.Coverage.Blank;
import org.corrfill.completion.Coverage.Overlap;
import org.corrfill.completion.Estimate;
import org.corrfill.completion.History;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.HistoryResult;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** A history's estimate, with what to know before trusting it, as text and as JSON. */
public final class HistorySummary {
    /** How many of the thinnest pairs are listed, and how many items of a long list. */
    private static final int FEW = 3;

    /** The column at which a list goes on in the next line. */
    private static final int WIDTH = 106;

    /** The summary in JSON. Only {@code estimate} has a status. */
    public record HistoryJson(
            int rows,
            String from,
            String to,
            List<SeriesJson> series,
            int known,
            long unknown,
            List<Overlap> thinnest,
            List<BlankJson> blank,
            List<CorrectionJson> corrections,
            List<Move> differences,
            List<String> notes,
            @Nullable String status) {}

    record SeriesJson(String name, String changes, int count) {}

    record BlankJson(String a, String b, int count, String cause) {}

    record CorrectionJson(String name, String kind, List<String> dates, List<String> leaders) {}

    private final Estimate estimate;
    private final CorrelationGraph graph;
    private final List<String> names;
    private final List<String> dates;
    private final List<String> notes;
    private final Coverage coverage;
    private final List<Overlap> thinnest;
    private final List<Move> differences;

    public HistorySummary(HistoryResult history) {
        estimate = history.estimate();
        dates = history.dates();
        notes = history.notes();
        graph = estimate.correlations().graph();
        names = graph.variables();
        differences = history.differences();
        coverage = Coverage.of(estimate);
        thinnest = coverage.thinnest(FEW);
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
        String estimated = Summary.count(graph.pairCount(), "pair") + " estimated.";
        if (thinnest.isEmpty()) {
            lines.add(estimated);
        }
        list(
                lines,
                estimated + " The fewest independent changes: ",
                thinnest.stream().map(pair -> pair(pair) + " " + pair.count()));
        if (graph.unknownCount() > 0) {
            lines.add("Pairs that stay blank: " + graph.unknownCount() + ".");
            coverage.blanks()
                    .map(this::cause)
                    .distinct()
                    .limit(Summary.LISTED)
                    .forEach(cause -> lines.add("  " + cause));
        }
        return lines;
    }

    /** A line for each kind of correction, and one for their effect. */
    public List<String> corrections() {
        List<String> lines = new ArrayList<>();
        for (Correction.Type kind : Correction.Type.values()) {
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
                        .map(Summary::move));
        return lines;
    }

    public HistoryJson json(@Nullable String status) {
        List<SeriesJson> series = series().mapToObj(v -> new SeriesJson(
                        names.get(v), Summary.word(estimate.changes().get(v)), estimate.overlap(v, v)))
                .toList();
        List<BlankJson> blanks = coverage.blanks()
                .limit(Summary.LISTED)
                .map(blank -> new BlankJson(
                        blank.pair().a(), blank.pair().b(), blank.pair().count(), cause(blank)))
                .toList();
        List<CorrectionJson> corrections = estimate.corrections().stream()
                .map(one -> new CorrectionJson(one.name(), Summary.word(one.kind()), days(one), one.leaders()))
                .toList();
        return new HistoryJson(
                dates.size(),
                dates.get(0),
                dates.get(dates.size() - 1),
                series,
                graph.pairCount(),
                graph.unknownCount(),
                thinnest,
                blanks,
                corrections,
                differences,
                notes,
                status);
    }

    /** Why a pair is blank. A series that is to blame gets the same sentence for all its pairs. */
    public String cause(Blank blank) {
        Overlap blamed = blank.blamed();
        boolean alone = blamed.a().equals(blamed.b());
        String subject = alone ? blamed.a() : pair(blamed);
        String few = subject + " has only " + Summary.count(blamed.count(), "independent change");
        String least = ", and --min-overlap is " + estimate.history().minOverlap() + ".";
        return switch (blank.shortfall()) {
            case FEW_CHANGES -> few + (alone ? "" : " between common dates") + least;
            case STALE -> few + " between its stale repeats" + least;
            case CONSTANT ->
                subject + (alone ? " is constant." : " has a series that is constant on their common dates.");
        };
    }

    private IntStream series() {
        return IntStream.range(0, names.size());
    }

    private static String pair(Overlap pair) {
        return "(" + pair.a() + "," + pair.b() + ")";
    }

    private List<String> days(Correction correction) {
        return correction.rows().stream().map(dates::get).toList();
    }

    private String text(Correction correction) {
        List<String> days = days(correction);
        return correction.name()
                + (correction.leaders().isEmpty() ? "" : " lags " + String.join(" and ", correction.leaders()))
                + (days.isEmpty()
                        ? ""
                        : days.size() <= 2
                                ? " on " + String.join(" and ", days)
                                : " on " + days.size() + " days from " + days.get(0) + " to "
                                        + days.get(days.size() - 1));
    }

    /** Adds a sentence with any items, or with the first few of many. It breaks between items where it runs long. */
    private static void list(List<String> lines, String start, Stream<String> items) {
        List<String> found = items.toList();
        if (found.isEmpty()) {
            return;
        }
        int shown = found.size() > Summary.LISTED ? FEW : found.size();
        StringBuilder line = new StringBuilder(start + found.get(0));
        for (String item : found.subList(1, shown)) {
            boolean fits = line.length() - line.lastIndexOf("\n") + item.length() < WIDTH;
            line.append(fits ? ", " : ",\n  ").append(item);
        }
        lines.add(line + (found.size() > shown ? ", and " + (found.size() - shown) + " more." : "."));
    }
}
