/**
 * The entry point of the {@code corrfill} command. The packages below this one are internal: their types are public
 * only to cross between them, and may change in any release.
 */
@NullMarked
package org.corrfill.cli;

import org.jspecify.annotations.NullMarked;
