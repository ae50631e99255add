package dev.foamline.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Base64;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where a registry is, and how to be let in.
 *
 * @param authorization the value of the Authorization header
 * @param trust null for Java's own authorities
 */
public record RegistryAddress(
        URI uri, @Nullable String authorization, @Nullable SSLContext trust) {
    public static RegistryAddress open(URI uri) {
        return new RegistryAddress(uri, null, null);
    }

    public static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return uri.toString();
    }
}
