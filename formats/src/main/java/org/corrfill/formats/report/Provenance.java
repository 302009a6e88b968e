package org.corrfill.formats.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a result was made from, all as plain text, and the section that tells how to make it again. */
public record Provenance(List<Input> inputs, List<Option> options, String command, List<String> corrections) {
    public static final Provenance NONE = new Provenance(List.of(), List.of(), "", List.of());

    /** A file that was read. */
    public record Input(String role, String name, String sha256) {}

    /** A setting that was in effect. */
    public record Option(String name, String value) {}

    public Provenance with(Input input) {
        return new Provenance(Stream.concat(inputs.stream(), Stream.of(input)).toList(), options, command, corrections);
    }

    public Provenance with(Option option) {
        return new Provenance(
                inputs, Stream.concat(options.stream(), Stream.of(option)).toList(), command, corrections);
    }

    public Provenance withCommand(String line) {
        return new Provenance(inputs, options, line, corrections);
    }

    public Provenance withCorrections(List<String> lines) {
        return new Provenance(inputs, options, command, lines);
    }

    /** What was corrected in the inputs, for the top of the page. */
    String lead() {
        return corrections.stream()
                .map(line -> "<p class='corrected'>" + Html.text(line) + "</p>\n")
                .collect(Collectors.joining());
    }

    /** The section, which ends with the {@link Downloads}. A page without a matrix has none. */
    String html(String version, String downloads) {
        StringBuilder html = new StringBuilder("<p id='reproduce'>Made by corrfill " + Html.text(version) + ".");
        if (command.isEmpty()) {
            html.append("</p>\n");
        } else {
            html.append(
                            downloads.isEmpty()
                                    ? " This command finds the same:"
                                    : " This command prints matrix.csv, byte for byte:")
                    .append("</p>\n<pre id='command'>" + Html.text(command) + "</pre>\n");
        }
        if (!inputs.isEmpty()) {
            String rows = inputs.stream()
                    .map(input -> Html.row("td", Html.text(input.role), isolated(input.name), Html.code(input.sha256)))
                    .collect(Collectors.joining());
            html.append("<h3>Inputs</h3>\n" + Html.table("files", rows, "Role", "Name", "SHA-256"));
        }
        html.append(downloads);
        if (!options.isEmpty()) {
            String rows = options.stream()
                    .map(option -> Html.row("td", Html.text(option.name), isolated(option.value)))
                    .collect(Collectors.joining());
            html.append("<h3>Options</h3>\n" + Html.table("options", rows, "Option", "Value"));
        }
        return Html.section("Reproducing the result", html.toString());
    }

    private static String isolated(String plain) {
        return "<bdi>" + Html.text(plain) + "</bdi>";
    }
}
