package dev.foamline.connectors.notifiers;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.schemas.Alert;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;

/** Plain text by SMTP, so that nothing a user typed can become markup. */
record Email(
        String host,
        int port,
        Protection security,
        Optional<String> user,
        Optional<Secret> password,
        InternetAddress from,
        List<InternetAddress> to)
        implements Notifier {
    enum Protection {
        NONE,
        STARTTLS,
        TLS
    }

    static Email from(Setting settings, Path folder) {
        settings.allowOnly("host", "port", "security", "user", "password", "from", "to");
        Optional<String> user = settings.get("user").map(Setting::text);
        Protection security = settings.get("security")
                .map(s -> s.choice(EnumSet.allOf(Protection.class)))
                .orElse(user.isPresent() ? Protection.STARTTLS : Protection.NONE);
        int usual = switch (security) {
            case NONE -> 25;
            case STARTTLS -> 587;
            case TLS -> 465;
        };
        if (settings.list("to").isEmpty()) {
            throw settings.problem("to is missing");
        }
        return new Email(
                settings.require("host").id(),
                settings.get("port").map(s -> s.whole(1, 65_535)).orElse(usual),
                security,
                user,
                Secret.from(settings, "password", folder),
                address(settings.require("from")),
                settings.list("to").stream().map(Email::address).toList());
    }

    @Override
    public void send(Notification notification) throws IOException {
        try {
            MimeMessage message = new MimeMessage(session());
            message.setFrom(from);
            message.setRecipients(Message.RecipientType.TO, to.toArray(InternetAddress[]::new));
            message.setSubject("Foamline: " + oneLine(notification.title()), "UTF-8");
            message.setHeader("Auto-Submitted", "auto-generated");
            message.setText(
                    notification.alerts().stream()
                            .map(alert -> paragraph(alert, notification))
                            .collect(Collectors.joining("\n")),
                    "UTF-8");
            if (user.isPresent()) {
                Transport.send(message, user.get(), password.map(Secret::text).orElse(""));
            } else {
                Transport.send(message);
            }
        } catch (MessagingException e) {
            throw new IOException(oneLine(String.valueOf(e.getMessage())), e);
        }
    }

    private Session session() {
        Properties settings = new Properties();
        Map.of(
                        "host",
                        host,
                        "port",
                        port,
                        "ssl.enable",
                        security == Protection.TLS,
                        "ssl.checkserveridentity",
                        true,
                        "starttls.enable",
                        security == Protection.STARTTLS,
                        "starttls.required",
                        security == Protection.STARTTLS,
                        "connectiontimeout",
                        PATIENCE.toMillis(),
                        "timeout",
                        PATIENCE.toMillis(),
                        "writetimeout",
                        PATIENCE.toMillis())
                .forEach((key, value) -> settings.put("mail.smtp." + key, value.toString()));
        settings.put("mail.from", from.getAddress());
        return Session.getInstance(settings);
    }

    private static String paragraph(Alert alert, Notification notification) {
        String step = alert.getTrail().stream()
                .filter(each -> each.getBy() != null)
                .map(each ->
                        oneLine("By " + each.getBy() + (each.getNote().isEmpty() ? "" : ": " + each.getNote())) + "\n")
                .collect(Collectors.joining());
        return oneLine(alert.getState() + "  " + alert.getSubject() + ": " + alert.getMessage()) + "\n" + step
                + notification.link(alert) + "\n";
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
    }

    private static InternetAddress address(Setting setting) {
        try {
            InternetAddress address = new InternetAddress(setting.id(), true);
            address.validate();
            return address;
        } catch (AddressException e) {
            throw setting.problem(BadInput.quote(setting.text()) + " is not an e-mail address");
        }
    }
}
