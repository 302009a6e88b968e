/**
 * Correlations of a cross-currency model, written and read in currencies.
 *
 * <p>A {@link org.corrfill.currency.Factor} names an interest rate, an exchange rate or the volatility of either. A
 * {@link org.corrfill.currency.CrossCurrencyModel} holds the calibrated correlations between factors, and its
 * {@link org.corrfill.currency.CompletedModel} gives the correlation of any two.
 */
@NullMarked
package org.corrfill.currency;

import org.jspecify.annotations.NullMarked;
