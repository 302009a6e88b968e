package org.corrfill.cli.io;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** A failure whose message is ready for the user. */
public final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private CommandException(String message, Exception cause) {
        super(message, cause);
    }

    /** Says what could not be done, and why in the system's words. */
    public static CommandException of(String action, Exception cause) {
        return new CommandException(action + ": " + reason(cause) + ".", cause);
    }

    /** A failure with advice that suits the subcommand. */
    public static CommandException advising(RuntimeException cause, String advice) {
        return new CommandException(cause.getMessage() + "\n" + advice, cause);
    }

    private static String reason(@Nullable Throwable cause) {
        if (cause instanceof UncheckedIOException) {
            return reason(cause.getCause());
        }
        if (cause instanceof NoSuchFileException) {
            return "No such file or directory";
        }
        if (cause instanceof AccessDeniedException) {
            return "Permission denied";
        }
        if (cause instanceof FileSystemException failure && failure.getReason() != null) {
            return failure.getReason();
        }
        return cause == null || cause.getMessage() == null ? String.valueOf(cause) : cause.getMessage();
    }
}
