package org.corrfill.formats.report;

import java.util.List;
import java.util.stream.Stream;

/** What a result was made from, all as plain text. */
public record Provenance(
        List<HashedInput> inputs, List<ChosenOption> options, String command, List<String> corrections) {
    public static final Provenance NONE = new Provenance(List.of(), List.of(), "", List.of());

    /** A file that was read. */
    public record HashedInput(String role, String name, String sha256) {}

    /** A setting that was in effect. */
    public record ChosenOption(String name, String value) {}

    public Provenance with(HashedInput input) {
        return new Provenance(Stream.concat(inputs.stream(), Stream.of(input)).toList(), options, command, corrections);
    }

    public Provenance with(ChosenOption option) {
        return new Provenance(
                inputs, Stream.concat(options.stream(), Stream.of(option)).toList(), command, corrections);
    }

    public Provenance withCommand(String line) {
        return new Provenance(inputs, options, line, corrections);
    }

    public Provenance withCorrections(List<String> lines) {
        return new Provenance(inputs, options, command, lines);
    }
}
