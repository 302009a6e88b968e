package org.corrfill.cli.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.corrfill.cli.io.OutputFile.Destination;
import org.jspecify.annotations.Nullable;

/**
 * Writes several outputs, all or none. Every file is drafted in full before any is replaced. What has gone into a
 * stream cannot be taken back, so the output that matters most is added last.
 */
public final class Outputs implements AutoCloseable {
    private record Output(
            OutputFile place,
            Consumer<OutputStream> content,
            @Nullable Draft draft) {}

    private final Streams streams;
    private final List<Output> outputs = new ArrayList<>();

    public Outputs(Streams streams) {
        this.streams = streams;
    }

    /** Writes a single output. */
    public static void write(Streams streams, OutputFile place, Consumer<OutputStream> content) {
        try (Outputs outputs = new Outputs(streams)) {
            outputs.add(place, content);
            outputs.commit();
        }
    }

    public void add(OutputFile place, Consumer<OutputStream> content) {
        Draft draft = place.kind() == Destination.FILE ? new Draft(place.path()) : null;
        outputs.add(new Output(place, content, draft));
        if (draft != null) {
            try {
                draft.write(out -> content.accept(streams.progress().counting(out)));
            } catch (IOException | UncheckedIOException e) {
                throw CommandException.of("Cannot write " + place.name(), e);
            }
        }
    }

    public void commit() {
        int done = 0;
        try {
            for (; done < outputs.size(); done++) {
                deliver(outputs.get(done), done + 1 < outputs.size());
            }
        } finally {
            if (done < outputs.size()) {
                outputs.subList(0, done).forEach(this::undo);
            }
        }
    }

    @Override
    public void close() {
        for (Output output : outputs) {
            try {
                if (output.draft != null) {
                    output.draft.discard();
                }
            } catch (IOException e) {
                streams.tell("Cannot remove the temporary file " + e.getMessage());
            }
        }
    }

    private void deliver(Output output, boolean undoable) {
        try {
            if (output.draft != null) {
                output.draft.replace(undoable);
            } else if (output.place.kind() == Destination.STANDARD_OUTPUT) {
                streams.write(output.content);
            } else {
                streams.progress().hide();
                try (OutputStream out = Files.newOutputStream(output.place.path(), StandardOpenOption.APPEND)) {
                    output.content.accept(out);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw CommandException.of("Cannot write " + output.place.name(), e);
        }
    }

    private void undo(Output output) {
        try {
            if (output.draft != null) {
                output.draft.undo();
            }
        } catch (IOException e) {
            streams.tell("Cannot put " + output.place.name() + " back as it was: " + e.getMessage());
        }
    }
}
