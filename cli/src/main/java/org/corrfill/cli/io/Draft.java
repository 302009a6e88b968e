package org.corrfill.cli.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** A file's next content, kept beside it until it replaces the file in one step. */
final class Draft {
    private final Path file;
    private final Path next;
    private final Path previous;

    Draft(Path file) {
        this.file = file;
        next = temporary(file);
        previous = temporary(file);
    }

    void write(Consumer<OutputStream> content) throws IOException {
        try (FileChannel channel = FileChannel.open(next, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            PosixFileAttributeView posix = Files.getFileAttributeView(next, PosixFileAttributeView.class);
            if (posix != null && Files.exists(file)) {
                PosixFileAttributes old = Files.readAttributes(file, PosixFileAttributes.class);
                posix.setPermissions(old.permissions());
                keepOwners(old, posix);
            }
            content.accept(Channels.newOutputStream(channel));
            channel.force(false);
        }
    }

    void replace(boolean undoable) throws IOException {
        if (undoable && Files.exists(file)) {
            try {
                Files.createLink(previous, file);
            } catch (IOException | UnsupportedOperationException e) {
                Files.copy(file, previous, StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Takes back an undoable replacement. */
    void undo() throws IOException {
        if (Files.exists(previous)) {
            Files.move(previous, file, StandardCopyOption.ATOMIC_MOVE);
        } else {
            Files.delete(file);
        }
    }

    void discard() throws IOException {
        Files.deleteIfExists(next);
        Files.deleteIfExists(previous);
    }

    private static void keepOwners(PosixFileAttributes old, PosixFileAttributeView draft) {
        try {
            draft.setGroup(old.group());
            draft.setOwner(old.owner());
        } catch (IOException ignored) {
            // Only some users may give a file away. For the others it becomes their own, as a new file would.
        }
    }

    /** Files.createTempFile would make the result unreadable to all but its owner. */
    private static Path temporary(Path file) {
        Path path = file.resolveSibling(
                ".corrfill-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        // For a run that is interrupted.
        path.toFile().deleteOnExit();
        return path;
    }
}
