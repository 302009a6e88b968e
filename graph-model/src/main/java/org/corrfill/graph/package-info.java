/**
 * What is known about a correlation matrix, and the shape of that knowledge.
 *
 * <p>A {@link org.corrfill.graph.PartialCorrelation} holds the known entries. Its
 * {@link org.corrfill.graph.CorrelationGraph} has a vertex for each variable and an edge for each known pair. When that
 * graph is chordal, its cliques form a {@link org.corrfill.graph.CliqueGraph}, whose maximum spanning tree is the
 * {@link org.corrfill.graph.CliqueTree} along which the matrix is completed.
 */
@NullMarked
package org.corrfill.graph;

import org.jspecify.annotations.NullMarked;
