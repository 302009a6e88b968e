package org.corrfill.completion.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.corrfill.completion.boundary.BoxSolver;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.pattern.Subgraph;

/** The nearest entries. Parts that share at most one variable are independent, so each is repaired alone. */
final class NearestByParts {
    private final WeightedEntries problem;
    private final int known;
    private final Control control;
    private final List<Subgraph> places;
    private final List<NearestPart> parts;

    /** The problem's first pairs are the known ones. */
    NearestByParts(WeightedEntries problem, int known, Control control) {
        this.problem = problem;
        this.known = known;
        this.control = control;
        places = problem.parts();
        parts = places.stream()
                .map(place -> new NearestPart(problem.within(place), control))
                .toList();
    }

    /** The known pairs' values, for a floor that the locks and bounds allow. */
    Moved above(Floor floor) {
        double[] values = problem.values.clone();
        List<Hint> hints = new ArrayList<>();
        boolean costly = false;
        for (int k = 0; k < parts.size(); k++) {
            Control.checkInterrupt();
            Subgraph place = places.get(k);
            int[] freed = Arrays.stream(problem.hasFree() ? place.pairs() : new int[0])
                    .filter(p -> p < known && problem.weights[p] == 0)
                    .toArray();
            if (freed.length > 0 && fitsAsGiven(place, floor.value())) {
                continue;
            }
            Moved moved = parts.get(k).above(floor);
            place.scatter(moved.values(), values);
            Arrays.stream(freed).forEach(p -> values[p] = Double.NaN);
            costly |= moved.costly();
            if (moved.hint() != Hint.NONE) {
                hints.add(moved.hint().at(place.variables()));
            }
        }
        Hint any = (a, b) -> {
            double guess = Double.NaN;
            for (int k = 0; k < hints.size() && Double.isNaN(guess); k++) {
                guess = hints.get(k).get(a, b);
            }
            return guess;
        };
        return new Moved(problem.clipped(Arrays.copyOf(values, known)), hints.isEmpty() ? Hint.NONE : any, costly, 1);
    }

    /** Whether a part needs no repair, so that its entries of weight 0 stay as they are. */
    private boolean fitsAsGiven(Subgraph place, double floor) {
        WeightedEntries part = problem.within(place);
        IntPredicate isKnown = p -> place.pairs()[p] < known;
        double[] clipped = part.clipped(part.values);
        return IntStream.range(0, clipped.length).filter(isKnown).allMatch(p -> clipped[p] == part.values[p])
                && new BoxSolver(null, control, false)
                        .solve(part.box(part.values, isKnown).above(floor), Hint.NONE);
    }
}
