package dev.foamline.topologies.rules.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoreKeysTest {
    @Test
    void positionsSortAsPeopleCount() {
        assertThat(Stream.of("P-0", "P-9", "P-010", "P-10b2", "P-10b11", "P-100")
                        .map(id -> StoreKeys.position(Instant.EPOCH, id)))
                .isSortedAccordingTo(StoreKeys.ORDER);
    }

    @Test
    void keysSortAsTheirBytesDo() {
        List<String> symbols = List.of("\0", "a", "é", "\uFF21", "\uD83D\uDE00", "\uD83D\uDE01", "\uD840\uDC00");
        Random random = new Random(1);
        Supplier<String> key = () -> random.ints(random.nextInt(4), 0, symbols.size())
                .mapToObj(symbols::get)
                .collect(Collectors.joining());
        for (int i = 0; i < 2000; i++) {
            String a = key.get();
            String b = key.get();

            assertThat(Integer.signum(StoreKeys.ORDER.compare(a, b)))
                    .isEqualTo(Integer.signum(Arrays.compareUnsigned(a.getBytes(UTF_8), b.getBytes(UTF_8))));
        }
    }

    /** The pattern is how version 0.1.0 made the keys that it stored. */
    @Test
    void positionsAreThoseThatStoresHold() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            String id = random.ints(random.nextInt(10), 0, 7)
                    .mapToObj(
                            symbol -> List.of("0", "0", "1", "9", "P", "-", "٣").get(symbol))
                    .collect(Collectors.joining());
            String counted = Pattern.compile("0*(\\d+)")
                    .matcher(id)
                    .replaceAll(digits -> "0%02x%s".formatted(digits.group(1).length(), digits.group(1)));

            assertThat(StoreKeys.position(Instant.EPOCH, id)).isEqualTo("8000000000000000\0" + counted + "\0" + id);
        }
    }
}
