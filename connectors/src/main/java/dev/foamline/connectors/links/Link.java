package dev.foamline.connectors.links;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.foamline.physics.units.Display;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Lines of text to and from a device. A reply may end in CR, LF or both. */
public final class Link implements AutoCloseable {
    private static final int LONGEST_LINE = 4096;

    private final Wire wire;
    private final Duration timeout;
    private final byte[] buffer = new byte[1024];
    private final StringBuilder partial = new StringBuilder();
    private final Deque<String> lines = new ArrayDeque<>();

    Link(Wire wire, Duration timeout) {
        this.wire = wire;
        this.timeout = timeout;
    }

    public void send(String command) throws IOException {
        wire.write((command + "\r\n").getBytes(ISO_8859_1));
    }

    /** After an exception the link must be closed, or a late reply could be taken for that of the next question. */
    public String ask(String query) throws IOException, InterruptedException {
        return tryAsk(query)
                .orElseThrow(() -> new IOException(
                        "no reply to " + query + " within " + Display.number(timeout.toMillis() / 1000.0, 3) + " s"));
    }

    /** What the device said before the question is thrown away. */
    public Optional<String> tryAsk(String query) throws IOException, InterruptedException {
        for (int i = 0; i < 100 && wire.hasInput(); i++) {
            wire.read(buffer);
        }
        partial.setLength(0);
        lines.clear();
        send(query);
        return receive(timeout);
    }

    /** The next line that is not blank. Half a line waits for its other half. */
    public Optional<String> receive(Duration wait) throws IOException, InterruptedException {
        long began = System.nanoTime();
        while (lines.isEmpty() && System.nanoTime() - began < wait.toNanos()) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            int count = wire.read(buffer);
            for (int i = 0; i < count; i++) {
                take((char) (buffer[i] & 0xFF));
            }
        }
        return Optional.ofNullable(lines.poll());
    }

    @Override
    public void close() throws IOException {
        wire.close();
    }

    private void take(char next) throws IOException {
        if (next == '\r' || next == '\n') {
            Optional.of(partial.toString().strip())
                    .filter(line -> !line.isEmpty())
                    .ifPresent(lines::add);
            partial.setLength(0);
        } else if (partial.length() == LONGEST_LINE) {
            throw new IOException(
                    "it sent a line of over " + LONGEST_LINE + " bytes; check the baud rate and the format");
        } else if (next != 0x11 && next != 0x13) {
            // Those two are XON and XOFF.
            partial.append(next);
        }
    }
}
