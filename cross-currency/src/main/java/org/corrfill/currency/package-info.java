/**
 * Correlations of a cross-currency or hybrid model, written and read in currencies.
 *
 * <p>A {@link org.corrfill.currency.Factor} names an interest rate, an exchange rate, an asset or a volatility. A
 * {@link org.corrfill.currency.CrossCurrencyModel} holds the calibrated correlations between factors, and its
 * {@link org.corrfill.currency.CompletedModel} gives the correlation of any two.
 * {@link org.corrfill.currency.FxVolatilities} lead from currency triangles to correlations, and back to cross rates.
 */
@NullMarked
package org.corrfill.currency;

import org.jspecify.annotations.NullMarked;
