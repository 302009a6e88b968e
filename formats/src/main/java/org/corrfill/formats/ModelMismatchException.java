package org.corrfill.formats;

import java.util.List;
import org.corrfill.currency.Factor;
import org.corrfill.currency.FactorCorrelation;
import org.corrfill.formats.ore.OreSlots;

/**
 * A model that does not fit an ORE file. The message says why, and what to do. If their domestic currencies differ,
 * nothing else is compared, and the lists are empty.
 */
public final class ModelMismatchException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final Factor[] withoutSlot;
    private final String[] missing;
    private final FactorCorrelation[] notZero;

    ModelMismatchException(OreSlots slots) {
        super("The model does not fit the ORE file.\n" + String.join("\n", slots.faults()));
        withoutSlot = slots.withoutSlot().toArray(new Factor[0]);
        missing = slots.missing().toArray(new String[0]);
        notZero = slots.notZero().toArray(new FactorCorrelation[0]);
    }

    /** {@return the model's factors that were to be written, but that the file has no slot for} */
    public List<Factor> withoutSlot() {
        return List.of(withoutSlot);
    }

    /** {@return the file's variables that the model lacks} */
    public List<String> missing() {
        return List.of(missing);
    }

    /** {@return the model's correlations that are not 0, among the file's {@link OreFile#requiredZeros()}} */
    public List<FactorCorrelation> notZero() {
        return List.of(notZero);
    }
}
