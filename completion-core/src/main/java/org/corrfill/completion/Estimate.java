package org.corrfill.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.history.Changes;
import org.corrfill.completion.history.Suspects;
import org.corrfill.graph.PartialCorrelation;

/** The pairwise correlations of a {@link History}, and what to know before trusting them. Immutable and thread-safe. */
public final class Estimate {
    /**
     * A likely error in the data. The estimate uses the data as they are.
     *
     * @param name the series
     * @param row counted from 0: the row at which a jump lands, or the first of a stale run
     * @param kind what was seen
     * @param size a jump's robust standard deviations, or a stale run's rows
     */
    public record Suspect(String name, int row, Kind kind, double size) {
        /** What was seen. */
        public enum Kind {
            /** A move of over 12 robust standard deviations, even among its neighbours, such as an unadjusted split. */
            JUMP,
            /**
             * Five or more equal levels, or a run of returns of 0, too long for chance in a series that mostly moves.
             */
            STALE
        }
    }

    private final History history;
    private final PartialCorrelation correlations;

    /** For each series, a bit for each row that has a change. */
    private final long[][] present;

    Estimate(History history, PartialCorrelation correlations, long[][] present) {
        this.history = history;
        this.correlations = correlations;
        this.present = present;
    }

    /**
     * {@return the correlations of all the series, in their order} A pair is unknown if it has too few common changes,
     * or if one of its series is constant over them. Since each pair has its own rows, the whole need not be valid.
     */
    public PartialCorrelation correlations() {
        return correlations;
    }

    /**
     * {@return the number of changes that two series have in common}
     *
     * @param a one series' place among the names
     * @param b the other's, or the same for its own number of changes
     */
    public int overlap(int a, int b) {
        return Changes.overlap(present[a], present[b]);
    }

    /** {@return the likely errors, by series, with its jumps first and then by row} Each call searches the data. */
    public List<Suspect> suspects() {
        return IntStream.range(0, present.length)
                .parallel()
                .mapToObj(this::suspects)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public String toString() {
        return "Estimate[" + present.length + " series, " + correlations.graph().pairCount() + " estimated pairs]";
    }

    private List<Suspect> suspects(int a) {
        String name = correlations.variables().get(a);
        Suspects search = history.suspects(a);
        List<Suspect> found = new ArrayList<>();
        search.jumps((row, size) -> found.add(new Suspect(name, row, Suspect.Kind.JUMP, size)));
        search.staleRuns((row, size) -> found.add(new Suspect(name, row, Suspect.Kind.STALE, size)));
        return found;
    }
}
