package dev.foamline.connectors.notifiers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foamline.connectors.settings.Setting;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A POST that is signed as Standard Webhooks describes: HMAC-SHA256 over {@code ID.TIMESTAMP.BODY}. */
record Webhook(URI url, Secret secret) implements Notifier {
    private static final String ENCODED = "whsec_";

    static Webhook from(Setting settings, Path folder) {
        settings.allowOnly("url", "secret");
        Webhook webhook = new Webhook(
                settings.require("url").as(Posts::address),
                new Secret(settings.require("secret").secret(folder)));
        try {
            SecretKeySpec unused = webhook.key();
        } catch (IllegalArgumentException e) {
            throw settings.require("secret").problem("expected any text, or " + ENCODED + " and then base64");
        }
        return webhook;
    }

    @Override
    public void send(Notification notification) throws IOException, InterruptedException {
        String now = String.valueOf(Instant.now().getEpochSecond());
        Posts.send(
                HttpRequest.newBuilder(url)
                        .header("webhook-id", notification.id())
                        .header("webhook-timestamp", now)
                        .header(
                                "webhook-signature",
                                "v1," + sign(notification.id() + "." + now + "." + notification.json())),
                notification.json());
    }

    private String sign(String text) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(key());
            return Base64.getEncoder().encodeToString(mac.doFinal(text.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has HmacSHA256", e);
        }
    }

    private SecretKeySpec key() {
        String text = secret.text();
        return new SecretKeySpec(
                text.startsWith(ENCODED)
                        ? Base64.getDecoder().decode(text.substring(ENCODED.length()))
                        : text.getBytes(UTF_8),
                "HmacSHA256");
    }
}
