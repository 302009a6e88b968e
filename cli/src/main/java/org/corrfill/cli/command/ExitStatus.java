package org.corrfill.cli.command;

import org.corrfill.cli.io.CommandException;
import org.corrfill.cli.io.Flags;
import org.corrfill.cli.io.Streams;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.MatrixTooLargeException;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.graph.NotChordalException;

/** The exit statuses, and the status and message of each failure. */
public final class ExitStatus {
    public static final int DONE = 0;
    static final int CONFLICT = 1;
    public static final int FAILED = 2;
    static final int NOT_CONVERGED = 3;

    private static final long GIGABYTE = 1L << 30;

    private ExitStatus() {}

    /** With covariances, a full matrix is held twice. */
    public static int report(Throwable failure, boolean covariance, Streams streams) {
        streams.tell(message(failure, covariance ? 2 : 1));
        return (failure instanceof CommandException ? failure.getCause() : failure) instanceof ConvergenceException
                ? NOT_CONVERGED
                : FAILED;
    }

    private static String message(Throwable failure, int copies) {
        if (failure instanceof ConvergenceException) {
            return failure.getMessage()
                    + "\nSee --tolerance and --max-iterations, or complete --repair with --min-eigenvalue.";
        }
        if (failure instanceof NotChordalException) {
            return failure.getMessage() + "\nAdd a known pair across the cycle, or leave one of its pairs unknown.";
        }
        if (failure instanceof MatrixTooLargeException large) {
            return "The full matrix needs " + (large.requiredBytes() >> 20) + " MB. "
                    + moreMemory(copies * large.requiredBytes());
        }
        if (failure instanceof OutOfMemoryError) {
            return "Out of memory. " + moreMemory(0);
        }
        if (failure instanceof InvalidTableException invalid) {
            return Flags.message(invalid);
        }
        if (failure instanceof CommandException || failure instanceof IllegalArgumentException) {
            return String.valueOf(failure.getMessage());
        }
        return "Internal error: " + failure + "\nPlease report it, with the input.";
    }

    /** What lasts gets two thirds of the heap, and the rest of the work needs room too. This heap was too small. */
    private static String moreMemory(long bytes) {
        long heap =
                Math.max(bytes / 2 * 3 + GIGABYTE / 2, 2 * Runtime.getRuntime().maxMemory());
        String flag = "-Xmx" + (heap + GIGABYTE - 1) / GIGABYTE + "g";
        return "Give Java a larger heap, such as JAVA_OPTS=" + flag + " or java " + flag + ".";
    }
}
