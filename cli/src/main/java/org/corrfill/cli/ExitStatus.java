package org.corrfill.cli;

import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.MatrixTooLargeException;
import org.corrfill.graph.NotChordalException;

/** The exit statuses, and the status and message of each failure. */
final class ExitStatus {
    static final int DONE = 0;
    static final int CONFLICT = 1;
    static final int FAILED = 2;
    static final int NOT_CONVERGED = 3;

    private static final String MORE_MEMORY = "Give Java a larger heap, such as JAVA_OPTS=-Xmx8g or java -Xmx8g.";

    private ExitStatus() {}

    static int report(Throwable failure, Streams streams) {
        streams.tell(message(failure));
        return failure instanceof ConvergenceException ? NOT_CONVERGED : FAILED;
    }

    private static String message(Throwable failure) {
        if (failure instanceof ConvergenceException) {
            return failure.getMessage() + "\nSee --tolerance and --max-iterations, or --repair with --min-eigenvalue.";
        }
        if (failure instanceof NotChordalException) {
            return failure.getMessage() + "\nAdd a known pair across the cycle, or leave one of its pairs unknown.";
        }
        if (failure instanceof MatrixTooLargeException large) {
            return "The full matrix needs " + (large.requiredBytes() >> 20) + " MB. " + MORE_MEMORY;
        }
        if (failure instanceof OutOfMemoryError) {
            return "Out of memory. " + MORE_MEMORY;
        }
        if (failure instanceof CommandException || failure instanceof IllegalArgumentException) {
            return String.valueOf(failure.getMessage());
        }
        return "Internal error: " + failure + "\nPlease report it, with the input.";
    }
}
