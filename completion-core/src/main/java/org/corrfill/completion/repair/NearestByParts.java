package org.corrfill.completion.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Setting;
import org.jspecify.annotations.Nullable;

/** The nearest entries at a level. Parts that share at most one variable are independent, so each is repaired alone. */
final class NearestByParts implements Candidates {
    private final RepairProblem problem;
    private final Completer completer;
    private final int known;
    private final List<Subgraph> places;
    private final List<NearestPart> parts;

    NearestByParts(RepairProblem problem, Setting setting, Control control) {
        this.problem = problem;
        completer = new Completer(setting, control);
        known = setting.graph().pairCount();
        places = problem.parts();
        parts = places.stream()
                .map(place -> new NearestPart(problem.within(place), control))
                .toList();
    }

    @Override
    public @Nullable Repaired at(double level) {
        double[] values = problem.values.clone();
        List<Hint> hints = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            Control.checkInterrupt();
            Moved moved = parts.get(k).at(level);
            if (moved == null) {
                return null;
            }
            places.get(k).scatter(moved.values, values);
            if (moved.hint != Hint.NONE) {
                hints.add(moved.hint.at(places.get(k).variables()));
            }
        }
        Hint any = (a, b) -> {
            double guess = Double.NaN;
            for (int k = 0; k < hints.size() && Double.isNaN(guess); k++) {
                guess = hints.get(k).get(a, b);
            }
            return guess;
        };
        return new Repaired(
                completer.completeFreeing(
                        problem.clipped(Arrays.copyOf(values, known)), p -> problem.weights[p] > 0, any),
                1);
    }
}
