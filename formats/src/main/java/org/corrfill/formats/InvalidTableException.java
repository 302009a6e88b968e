package org.corrfill.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.corrfill.formats.cells.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A file that cannot be read as a table, or a cell that is wrong. The message says where, and what to do.
 *
 * <p>When it is serialised, each cause becomes a plain exception with that cause's class name, message and trace.
 */
public final class InvalidTableException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final long line;
    private final String[] variables;
    private final @Nullable String text;

    /** The public form of a refusal, with the trace of the place that raised it. */
    InvalidTableException(Refusal refusal) {
        super(refusal.getMessage());
        this.line = refusal.line();
        this.variables = refusal.variables().toArray(new String[0]);
        this.text = refusal.text();
        setStackTrace(refusal.getStackTrace());
        if (refusal.getCause() != null) {
            initCause(refusal.getCause());
        }
    }

    private InvalidTableException(InvalidTableException other) {
        super(other.getMessage());
        this.line = other.line;
        this.variables = other.variables;
        this.text = other.text;
    }

    interface Reading<T> {
        T get() throws IOException;
    }

    /** Runs a reader, and gives its failures their public forms. */
    static <T> T guard(Reading<T> reading) {
        try {
            return reading.get();
        } catch (Refusal e) {
            throw new InvalidTableException(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same for a reader that is lent a file's bytes. */
    static <T> T guard(Path file, Function<InputStream, T> reader) {
        return guard(() -> {
            try (InputStream in = Files.newInputStream(file)) {
                return reader.apply(in);
            }
        });
    }

    /** {@return the line at fault, counted from 1, where there is one} */
    public OptionalLong line() {
        return line == 0 ? OptionalLong.empty() : OptionalLong.of(line);
    }

    /** {@return the row's and the column's variable if one entry is at fault, and otherwise an empty list} */
    public List<String> variables() {
        return List.of(variables);
    }

    /** {@return the entry's text, if one entry is at fault} */
    public Optional<String> text() {
        return Optional.ofNullable(text);
    }

    /** A library's exception may not be serialisable, and its class may be unknown to the reader. */
    private Object writeReplace() {
        InvalidTableException copy = new InvalidTableException(this);
        copyTraces(this, copy, Collections.newSetFromMap(new IdentityHashMap<>()));
        return copy;
    }

    private static void copyTraces(Throwable from, Throwable to, Set<Throwable> seen) {
        seen.add(from);
        to.setStackTrace(from.getStackTrace());
        Throwable cause = from.getCause();
        if (cause != null && !seen.contains(cause)) {
            to.initCause(standIn(cause, seen));
        }
        for (Throwable suppressed : from.getSuppressed()) {
            if (!seen.contains(suppressed)) {
                to.addSuppressed(standIn(suppressed, seen));
            }
        }
    }

    private static Exception standIn(Throwable original, Set<Throwable> seen) {
        Exception plain =
                new Exception(original.getClass() == Exception.class ? original.getMessage() : original.toString());
        copyTraces(original, plain, seen);
        return plain;
    }
}
