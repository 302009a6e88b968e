package org.corrfill.formats.ore;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.corrfill.currency.CompletedModel;
import org.corrfill.currency.Factor;
import org.corrfill.currency.FactorCorrelation;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.entries.SpellingIndex.Match;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** Matches the factors of a completed model with the variables of an ORE file, and says what does not fit. */
public final class OreSlots {
    private final CompletedModel full;
    private final OreVariables variables;
    /** For each variable, the factor that fills it, in the variable's direction. */
    private final @Nullable Factor[] rows;

    private final List<Factor> withoutSlot = new ArrayList<>();
    private final List<String> missing = new ArrayList<>();
    private final List<FactorCorrelation> notZero = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    /** @param whole whether each of the model's factors needs a slot */
    OreSlots(
            CompletedModel full,
            boolean whole,
            OreVariables variables,
            CorrelationGraph names,
            CorrelationGraph zeros) {
        this.full = full;
        this.variables = variables;
        rows = new Factor[names.size()];
        String domestic = full.model().domesticCurrency();
        if (!variables.domestic().isEmpty() && !variables.domestic().equals(domestic)) {
            // Its exchange rates would all be reported besides.
            faults.add("The model's domestic currency is " + domestic + ", but the file's is " + variables.domestic()
                    + ". Convert the model with inDomestic(\"" + variables.domestic() + "\", volatilities).");
            return;
        }
        full.model().factors().forEach(this::place);
        if (!whole) {
            withoutSlot.clear();
        }
        IntStream.range(0, rows.length).filter(v -> rows[v] == null).forEach(v -> missing.add(label(v)));
        for (int p = 0; p < zeros.pairCount(); p++) {
            Factor a = rows[names.indexOf(zeros.variables().get(zeros.first(p)))];
            Factor b = rows[names.indexOf(zeros.variables().get(zeros.second(p)))];
            if (a != null && b != null && full.get(a, b) != 0) {
                notZero.add(new FactorCorrelation(a, b, full.get(a, b)));
            }
        }
        describe();
    }

    /** A sentence or two for each reason why the model cannot be written. */
    public List<String> faults() {
        return faults;
    }

    /** The model's factors that need a slot and have none. */
    public List<Factor> withoutSlot() {
        return withoutSlot;
    }

    /** The file's variables that the model lacks. */
    public List<String> missing() {
        return missing;
    }

    /** The model's correlations where ORE needs 0. */
    public List<FactorCorrelation> notZero() {
        return notZero;
    }

    /** The model's matrix in the order and the directions of the file's variables, if there are no faults. */
    public double[][] matrix() {
        return full.toArray(List.of(rows));
    }

    private void place(Factor factor) {
        Match slot = slot(factor).orElse(null);
        if (slot == null) {
            withoutSlot.add(factor);
        } else if (rows[slot.variable()] != null) {
            faults.add("The file's " + label(slot.variable()) + " could be " + rows[slot.variable()] + " or " + factor
                    + ", as ORE's names have no currency. Give them different names in the model.");
        } else {
            rows[slot.variable()] =
                    slot.sign() > 0 ? factor : Factor.exchangeRate(full.model().domesticCurrency(), factor.currency());
        }
    }

    private Optional<Match> slot(Factor factor) {
        String label = factor.label();
        if (factor.isVolatility()) {
            return Optional.empty();
        }
        if (factor.kind() == Factor.Kind.EXCHANGE_RATE) {
            return factor.currency().length() == OreFactor.CURRENCY ? find(label.replace("/", "")) : Optional.empty();
        }
        if (factor.kind() == Factor.Kind.RATE || factor.currency().isEmpty()) {
            return find(label);
        }
        // The file's own name for an asset may end in a slash and a code.
        return find(label).or(() -> find(label.substring(0, label.lastIndexOf('/'))));
    }

    private Optional<Match> find(String name) {
        return OreFactor.tryParse(name).flatMap(variables::find);
    }

    private String label(int variable) {
        return variables.factors().get(variable).label();
    }

    private void describe() {
        List<String> volatilities = labels(true);
        List<String> others = labels(false);
        if (!volatilities.isEmpty()) {
            faults.add("ORE has no slot for a volatility: " + OreVariables.listed(volatilities)
                    + ". Use writeShared to leave them out.");
        }
        if (!others.isEmpty()) {
            faults.add("The file has no slot for " + OreVariables.listed(others)
                    + ". Declare them in its CrossAssetModel, or use writeShared to leave them out.");
        }
        if (!missing.isEmpty()) {
            faults.add("The model lacks the file's " + OreVariables.listed(missing)
                    + ". Add them to the model, or remove them from the file.");
        }
        if (!notZero.isEmpty()) {
            List<String> pairs = notZero.stream()
                    .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.value())))
                    .map(entry -> "(" + entry.a() + "," + entry.b() + ") = " + Digits.of(entry.value()))
                    .toList();
            faults.add("ORE needs 0 within a rate, and between a commodity and another class, but the model has "
                    + OreVariables.listed(pairs) + ". Set each to 0 with with(a, b, 0), and complete the model again.");
        }
    }

    private List<String> labels(boolean volatilities) {
        return withoutSlot.stream()
                .filter(factor -> factor.isVolatility() == volatilities)
                .map(Factor::label)
                .toList();
    }
}
