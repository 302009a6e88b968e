package org.corrfill.currency;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.ValidRange;
import org.corrfill.graph.CorrelationGraph;

/** The conflict of a model, with its correlations and bounds signed as the caller quoted them. */
public final class FactorConflictException extends ConflictException {
    private static final long serialVersionUID = 1L;
    private static final int LISTED = 10;

    /** The three lists. */
    private final Parts parts;

    private record Parts(
            List<FactorCorrelation> correlations, List<FactorCorrelation> lower, List<FactorCorrelation> upper)
            implements Serializable {
        String describe(ConflictException conflict) {
            List<String> all = Stream.of(text(correlations, "="), text(lower, ">="), text(upper, "<="))
                    .flatMap(List::stream)
                    .toList();
            return "No valid correlation matrix has these entries"
                    + (all.size() > correlations.size() ? " and bounds" : "")
                    + ", which conflict:\n  " + String.join("   ", all.subList(0, Math.min(LISTED, all.size())))
                    + (all.size() > LISTED ? "   and " + (all.size() - LISTED) + " more" : "")
                    + (conflict.isMinimal()
                            ? ""
                            : "\n  There are too many to try each one, so some may be bystanders.");
        }

        private static List<String> text(List<FactorCorrelation> entries, String relation) {
            return entries.stream()
                    .map(entry -> "(" + entry.a() + "," + entry.b() + ") " + relation + " " + entry.value())
                    .toList();
        }
    }

    private FactorConflictException(ConflictException conflict, Parts parts) {
        super(conflict, parts.describe(conflict));
        this.parts = parts;
    }

    /** {@return the correlations in conflict} */
    public List<FactorCorrelation> correlations() {
        return List.copyOf(parts.correlations());
    }

    /** {@return the lower bounds that take part in the conflict} */
    public List<FactorCorrelation> lowerBounds() {
        return List.copyOf(parts.lower());
    }

    /** {@return the upper bounds that take part in the conflict} */
    public List<FactorCorrelation> upperBounds() {
        return List.copyOf(parts.upper());
    }

    /** Does work by label, and gives any conflict in the caller's terms. */
    static <T> T guard(Quotes quotes, ModelViews views, Supplier<T> work) {
        try {
            return work.get();
        } catch (ConflictException conflict) {
            throw new FactorConflictException(conflict, quote(conflict, quotes, views));
        }
    }

    private static Parts quote(ConflictException conflict, Quotes quotes, ModelViews views) {
        Parts parts = new Parts(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        CorrelationGraph graph = conflict.entries().graph();
        double[] values = conflict.entries().values();
        double[][] proof = null;
        Function<FactorCorrelation, ModelViews.FactorBound> bounds = views.boundsIn(quotes);
        for (int p = 0; p < values.length; p++) {
            String a = graph.variables().get(graph.first(p));
            String b = graph.variables().get(graph.second(p));
            FactorCorrelation entry = quotes.quote(a, b, values[p]);
            if (!conflict.isBound(a, b)) {
                parts.correlations().add(entry);
                continue;
            }
            proof = proof == null ? conflict.certificate() : proof;
            double side = proof[graph.first(p)][graph.second(p)];
            double end = values[p];
            ModelViews.FactorBound bound = bounds.apply(entry);
            if (side == 0) {
                // A known entry outside its own bounds.
                parts.correlations().add(entry);
                ValidRange held = quotes.factors.orient(bound.a(), bound.b(), bound.range());
                end = Math.max(held.lower(), Math.min(held.upper(), end));
                side = values[p] - end;
                if (side == 0) {
                    // That bound is a sign, or was given by label.
                    throw conflict;
                }
            }
            List<FactorCorrelation> list =
                    quotes.factors.orient(bound.a(), bound.b(), side) > 0 ? parts.upper() : parts.lower();
            list.add(new FactorCorrelation(bound.a(), bound.b(), quotes.factors.orient(bound.a(), bound.b(), end)));
        }
        return parts;
    }
}
