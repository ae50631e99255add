package dev.foamline.services.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list, newest first. Null filters match all.
 *
 * @param after the {@code next} of the page before
 */
public record Query(
        @Nullable String panel,
        @Nullable Enum<?> state,
        @Nullable Position after,
        int limit) {
    /** A place in a list, which stays put while entries come and go. */
    public record Position(long time, String key) {
        public String encode() {
            return Base64.getUrlEncoder().withoutPadding().encodeToString((time + " " + key).getBytes(UTF_8));
        }

        /** Throws IllegalArgumentException for text that {@link #encode} did not give. */
        public static Position decode(String text) {
            try {
                String[] parts = new String(Base64.getUrlDecoder().decode(text), UTF_8).split(" ", 2);
                return new Position(Long.parseLong(parts[0]), parts[1]);
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw new IllegalArgumentException("expected the value of next from the page before", e);
            }
        }
    }

    /** {@code next} is null on the last page. */
    public record Page<T>(List<T> items, @Nullable Position next) {}
}
