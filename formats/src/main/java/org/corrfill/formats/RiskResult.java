package org.corrfill.formats;

import org.corrfill.completion.PriceRisk;

/**
 * A price's risk to the inputs of a {@link Job}.
 *
 * @param matrix the completion, before any rounding
 * @param risk under the input's names and directions
 */
public record RiskResult(MatrixResult matrix, PriceRisk<String> risk) {}
