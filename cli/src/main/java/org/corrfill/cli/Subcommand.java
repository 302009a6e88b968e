package org.corrfill.cli;

/** A subcommand whose options picocli has filled in. */
interface Subcommand {
    /** Returns the exit status, or throws something for {@link ExitStatus#report}. */
    int run(Streams streams);
}
