package org.corrfill.cli.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;

/**
 * A place to write to.
 *
 * @param name as the user gave it
 * @param path for a file, the one behind any symbolic links
 */
public record OutputFile(String name, Path path, Destination kind) {
    private static final int MAX_LINKS = 40;
    private static final Set<String> STANDARD = Set.of("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1");

    enum Destination {
        STANDARD_OUTPUT,
        /** A pipe, a device or an open descriptor, which must stay what it is. */
        STREAM,
        FILE
    }

    /** Throws a {@link CommandException} if it is plain already that the write would fail. */
    public static OutputFile of(String name) {
        if (STANDARD.contains(name)) {
            return new OutputFile(name, Path.of("/dev/stdout"), Destination.STANDARD_OUTPUT);
        }
        try {
            Path path = Path.of(name).toAbsolutePath();
            if (Files.isDirectory(path) || name.endsWith("/")) {
                throw new FileSystemException(name, null, "Is a directory");
            }
            boolean descriptor =
                    name.equals("/dev/stderr") || name.startsWith("/dev/fd/") || name.startsWith("/proc/self/fd/");
            if (descriptor || (Files.exists(path) && !Files.isRegularFile(path))) {
                return new OutputFile(name, path, Destination.STREAM);
            }
            Path file = behindLinks(path);
            Path folder = file.resolveSibling(".").toRealPath();
            if (!Files.isDirectory(folder)) {
                throw new NoSuchFileException(name);
            }
            if (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file))) {
                throw new AccessDeniedException(name);
            }
            return new OutputFile(name, folder.resolve(file.getFileName()), Destination.FILE);
        } catch (IOException | InvalidPathException e) {
            throw CommandException.of("Cannot write " + name, e);
        }
    }

    /** Whether both end up in one file, which need not exist yet. */
    public boolean isSameAs(OutputFile other) {
        return (kind != Destination.STREAM && path.equals(other.path)) || isFile(other.path);
    }

    /** Whether this is the file that is read under that name. */
    public boolean isInput(String input) {
        try {
            return isFile(Path.of(input.equals("-") ? "/dev/stdin" : input));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private boolean isFile(Path other) {
        try {
            return Files.isRegularFile(path) && Files.isSameFile(path, other);
        } catch (IOException e) {
            // The other is not there.
            return false;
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
