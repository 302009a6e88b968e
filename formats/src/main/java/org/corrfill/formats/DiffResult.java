package org.corrfill.formats;

import java.util.List;
import org.corrfill.completion.Diff;
import org.corrfill.completion.RepairResult.Move;

/**
 * What changed between two days, and why.
 *
 * @param job the two days
 * @param diff their comparison
 * @param moves its {@link Diff#largestMoves}
 */
public record DiffResult(Job job, Diff diff, List<Diff.Explained<Move>> moves) {}
