/** Internal, not API. The options that pose a problem or ask for a repair. Start at {@code SolverSettings}. */
@NullMarked
package org.corrfill.cli.solve;

import org.jspecify.annotations.NullMarked;
