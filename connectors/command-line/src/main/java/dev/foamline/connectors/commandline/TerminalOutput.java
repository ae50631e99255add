package dev.foamline.connectors.commandline;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command's output: a readable table, or with {@code --json} one object and nothing else. */
public final class TerminalOutput {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", order = 90, description = "Print one JSON object, in SI units.")
    private boolean json;

    /** Text from a file must not be able to steer the terminal. */
    public static String withoutControlCharacters(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    public boolean wantsJson() {
        return json;
    }

    public void show(JsonNode forPrograms, Runnable forPeople) {
        if (!json) {
            forPeople.run();
            return;
        }
        try {
            PrintWriter out = command.commandLine().getOut();
            JSON.writerWithDefaultPrettyPrinter()
                    .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                    .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                    .writeValue(out, forPrograms);
            out.println();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void line(String text) {
        command.commandLine().getOut().println(withoutControlCharacters(text));
    }

    /** On standard error, where it cannot spoil JSON. */
    public void note(String text) {
        command.commandLine().getErr().println(withoutControlCharacters(text));
    }

    public void warnings(List<String> warnings) {
        warnings.forEach(warning -> line("Warning: " + warning));
    }

    /** Columns are as wide as their widest cell. */
    public void table(List<String> header, List<List<String>> body) {
        List<List<String>> rows =
                Stream.concat(Stream.of(header), body.stream()).toList();
        int[] widths = IntStream.range(0, header.size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        line("");
        for (List<String> row : rows) {
            line(IntStream.range(0, widths.length)
                    .mapToObj(
                            i -> row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
        line("");
    }

    /** Reports the share of {@code total} that is done, every two seconds. Short work says nothing. */
    public LongConsumer progress(String what, long total) {
        long interval = TimeUnit.SECONDS.toNanos(2);
        AtomicLong due = new AtomicLong(System.nanoTime() + interval);
        return done -> {
            if (System.nanoTime() - due.get() > 0) {
                due.set(System.nanoTime() + interval);
                note(what + ": " + 100 * done / Math.max(1, total) + " %");
            }
        };
    }

    /** Likewise, for a share from 0 to 1. */
    public DoubleConsumer progress(String what) {
        LongConsumer done = progress(what, 1000);
        return share -> done.accept(Math.round(1000 * share));
    }
}
