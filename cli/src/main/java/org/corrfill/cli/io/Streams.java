package org.corrfill.cli.io;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;

/** The standard streams. All text is UTF-8, whatever the locale. */
public record Streams(InputStream in, OutputStream out, Stages progress, Fingerprints fingerprints) {
    public Streams(InputStream in, OutputStream out, OutputStream err) {
        this(in, out, new Stages(err), new Fingerprints());
    }

    /** Standard input, where someone may be typing. */
    @Override
    public InputStream in() {
        progress.hide();
        return in;
    }

    /** Reads a file, or standard input for {@code -}. Every input comes this way, so that it can be hashed. */
    public <T> T read(String name, Function<Path, T> fromFile, Function<InputStream, T> fromStream) {
        try {
            return name.equals("-")
                    ? fingerprints.read(name, in(), fromStream)
                    : fingerprints.read(name, fromFile, fromStream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same with a reader that takes only streams. */
    public <T> T read(String name, Function<InputStream, T> reader) {
        return read(
                name,
                path -> {
                    try (InputStream in = Files.newInputStream(path)) {
                        return reader.apply(in);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                reader);
    }

    /** Writes a result to standard output. */
    public void write(Consumer<OutputStream> content) {
        // Anything but a file may end up on the screen that shows the progress.
        progress.hide();
        try {
            content.accept(new File("/dev/stdout").isFile() ? progress.counting(out) : out);
        } catch (UncheckedIOException e) {
            throw CommandException.of("Cannot write to standard output", e);
        }
    }

    /** Writes lines of a result to standard output. */
    public void print(String text) {
        write(stream -> {
            try {
                stream.write(lines(withLineFeeds(text)));
                stream.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** Writes lines to standard error. If that fails there is nowhere left to say so. */
    public void tell(String text) {
        // A label must not be able to steer the terminal.
        progress.interject(lines(withLineFeeds(text).replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?")));
    }

    /** picocli ends its lines as the platform does. */
    private static String withLineFeeds(String text) {
        return text.replace(System.lineSeparator(), "\n");
    }

    private static byte[] lines(String text) {
        return (text.stripTrailing() + "\n").getBytes(StandardCharsets.UTF_8);
    }
}
