package dev.foamline.ops.bench.speed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Makes the requests that open pages make, as the console's own script does. For one thread. */
final class OpenConsoles {
    private static final Pattern PARTS =
            Pattern.compile("<meta name=\"parts\" content=\"([^\"]+)\">|\"hashes\":\"([^\"]+)\"");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final List<URI> pages;
    private final Map<Integer, String> known = new HashMap<>();
    private long answers;
    private long changed;
    private long bytes;

    OpenConsoles(URI server, List<String> paths) {
        this.pages = paths.stream().map(server::resolve).toList();
    }

    void open() {
        IntStream.range(0, pages.size()).forEach(i -> ask(i, HttpRequest.newBuilder(pages.get(i))));
    }

    /** Spread over most of a second, because real pages do not ask at the same moment, and so share fewer drawings. */
    void askForChanges() {
        long began = System.nanoTime();
        for (int i = 0; i < pages.size(); i++) {
            LockSupport.parkNanos(began + 900_000_000L * i / pages.size() - System.nanoTime());
            ask(i, HttpRequest.newBuilder(pages.get(i)).header("Foamline-Parts", requireNonNull(known.get(i))));
        }
    }

    void resetCounts() {
        answers = 0;
        changed = 0;
        bytes = 0;
    }

    double changedShare() {
        return (double) changed / answers;
    }

    double bytesPerAnswer() {
        return (double) bytes / answers;
    }

    private void ask(int console, HttpRequest.Builder request) {
        HttpResponse<String> answer = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        answers++;
        bytes += answer.body().getBytes(UTF_8).length;
        if (answer.statusCode() != 204) {
            Matcher parts = PARTS.matcher(answer.body());
            BenchmarkRunner.require(
                    answer.statusCode() == 200 && parts.find(),
                    pages.get(console) + " answered HTTP " + answer.statusCode());
            known.put(console, requireNonNullElse(parts.group(1), parts.group(2)));
            changed++;
        }
    }
}
