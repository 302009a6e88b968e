package org.corrfill.formats.cells;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table laid out in cells, whatever the file's format. */
public interface OutputTable {
    /** The header of a list of pairs, by which the reader knows one that was written here. */
    List<String> PAIR_TITLES = List.of("a", "b", "correlation", "source");

    /** Where the value of a pair comes from, as the last column of a list says. */
    enum PairSource {
        GIVEN,
        COMPLETED,
        REPAIRED,
        PRIOR,
        BOUND;

        public static final Set<String> WORDS =
                Stream.of(values()).map(PairSource::word).collect(Collectors.toUnmodifiableSet());

        private final String word = name().toLowerCase(Locale.ROOT);

        public String word() {
            return word;
        }
    }

    /** Receives cells from left to right. */
    interface CellSink {
        /** An ASCII word of the layout's own, which needs no escaping. It may be empty. */
        void word(String word);

        void label(int variable);

        void number(double value);

        /** A number that a format may set off if it was given. */
        default void number(double value, boolean given) {
            number(value);
        }

        void endRow();
    }

    /** The labels, which {@link CellSink#label} gives by number. */
    List<String> variables();

    /** How many rows there are, with the header. */
    long rows();

    int columns();

    /** How many columns at the left hold labels. */
    int labelColumns();

    /** How many columns after those hold the entries of a matrix, which a format may colour. */
    int entryColumns();

    /** Whether those entries are on the scale of a correlation, as covariances are not. */
    boolean holdsCorrelations();

    void header(CellSink cells);

    /** How many parts the body has, which is one for each row of a matrix. */
    default int parts() {
        return variables().size();
    }

    /** The rows of one part. Threads may ask for different ones at once. */
    void body(int part, CellSink cells);
}
