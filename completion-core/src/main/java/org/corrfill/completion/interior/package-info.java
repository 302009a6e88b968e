/**
 * One primal-dual interior-point method for dense semidefinite matrices, which answers every question at the edge of
 * validity. It knows nothing of graphs.
 *
 * <p>Start with {@link org.corrfill.completion.interior.Program}, which is the question, and
 * {@link org.corrfill.completion.interior.InteriorPoint}, which is one step.
 * {@link org.corrfill.completion.interior.CentralPath} and {@link org.corrfill.completion.interior.Margin} say where to
 * stop.
 */
@NullMarked
package org.corrfill.completion.interior;

import org.jspecify.annotations.NullMarked;
