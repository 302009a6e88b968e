package org.corrfill.completion;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.corrfill.completion.history.Series;

/**
 * One thing that an {@link Estimate} did not take as it stood.
 *
 * @param name the series
 * @param kind what was done
 * @param rows the rows of the history that it concerns, counted from 0
 * @param leaders for a lag, the other series that foretell this one's next change
 */
public record Correction(String name, Type kind, List<Integer> rows, List<String> leaders) {
    /** What was done. */
    public enum Type {
        /** What the leaders' changes foretell of its next one is moved back to their day. */
        LAG,
        /** Its dates are the starts of the periods at whose ends its values were seen, and are moved there. */
        PERIOD_START,
        /** The changes into these rows are left out, since they are over 8 standard deviations, as a split is. */
        JUMP,
        /** These rows hold a code for a gap, such as 0 or -99.99. */
        CODE,
        /** These rows repeat a stale value, and are no observations. */
        STALE,
        /** Its last observation is in this row, well before the history ends. */
        ENDED
    }

    /** By kind, and then by series. A series without a row of leaders has none. */
    static List<Correction> of(List<String> names, Series[] series, int[][] leaders, BitSet stampedEarly) {
        List<Correction> all = new ArrayList<>();
        for (int a = 0; a < series.length; a++) {
            String name = names.get(a);
            if (a < leaders.length && leaders[a].length > 0) {
                all.add(new Correction(
                        name,
                        Type.LAG,
                        List.of(),
                        IntStream.of(leaders[a])
                                .mapToObj(names::get)
                                .filter(leader -> !leader.equals(name))
                                .toList()));
            }
            if (stampedEarly.get(a)) {
                all.add(new Correction(name, Type.PERIOD_START, List.of(), List.of()));
            }
            Map.of(
                            Type.JUMP, series[a].jumps().stream(),
                            Type.CODE, series[a].codes().stream(),
                            Type.STALE, series[a].stale().stream(),
                            Type.ENDED, IntStream.of(series[a].earlyEnd()).filter(row -> row >= 0))
                    .forEach((kind, found) -> Optional.of(found.boxed().toList())
                            .filter(rows -> !rows.isEmpty())
                            .ifPresent(rows -> all.add(new Correction(name, kind, rows, List.of()))));
        }
        return all.stream().sorted(Comparator.comparing(Correction::kind)).toList();
    }
}
