package org.corrfill.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** Writes a file whole or not at all. */
final class OutputFile {
    private static final int MAX_LINKS = 40;

    private OutputFile() {}

    static void write(String name, Streams streams, Consumer<OutputStream> content) {
        if (name.equals("-") || name.equals("/dev/stdout")) {
            streams.write(content);
            return;
        }
        try {
            Path file = Path.of(name).toAbsolutePath();
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A pipe or a device must stay what it is.
                try (OutputStream out = Files.newOutputStream(file)) {
                    content.accept(out);
                }
            } else {
                replace(behindLinks(file), content);
            }
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            throw CommandException.of("Cannot write " + name, e);
        }
    }

    private static void replace(Path file, Consumer<OutputStream> content) throws IOException {
        boolean exists = Files.exists(file);
        if (exists && !Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        // Files.createTempFile would make the result unreadable to all but its owner.
        Path draft = file.resolveSibling(
                ".corrfill-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        draft.toFile().deleteOnExit();
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                PosixFileAttributeView posix = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
                if (exists && posix != null) {
                    posix.setPermissions(Files.getPosixFilePermissions(file));
                }
                content.accept(Channels.newOutputStream(channel));
                channel.force(false);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** The file that a chain of symbolic links ends in, which need not exist. */
    private static Path behindLinks(Path link) throws IOException {
        Path file = link;
        for (int links = 0; Files.isSymbolicLink(file); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(link.toString(), null, "Too many levels of symbolic links");
            }
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        return file;
    }
}
