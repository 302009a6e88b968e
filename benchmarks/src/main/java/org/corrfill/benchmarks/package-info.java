/** JMH benchmarks of the public API. docs/performance.md says how to run them. */
@NullMarked
package org.corrfill.benchmarks;

import org.jspecify.annotations.NullMarked;
