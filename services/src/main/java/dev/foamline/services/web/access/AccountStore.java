package dev.foamline.services.web.access;

import dev.foamline.connectors.disk.DurableFile;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.services.json.RecordJson;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;

/** The users and tokens of a data folder. A running server sees a change at its next request. */
public final class AccountStore {
    private static final int MIN_PASSWORD_LENGTH = 8;
    private static final int MAX_PASSWORD_LENGTH = 1000;

    /** A user logs in with a password. A token is for a program. */
    public enum Kind {
        USER,
        TOKEN
    }

    /** Its name is what the audit trail shows. */
    public record Account(String name, Kind kind, UserRole role, String hash) {}

    private final Path file;
    private List<Object> stamp = List.of();
    private List<Account> accounts = List.of();

    public AccountStore(Path dataFolder) {
        this.file = dataFolder.resolve("accounts.json");
    }

    /** Throws {@link BadInputException} if the file cannot be read, so that a damaged one lets nobody in. */
    public synchronized List<Account> all() {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            List<Object> current = Arrays.asList(now.lastModifiedTime(), now.size(), now.fileKey());
            if (!current.equals(stamp)) {
                Setting read = SettingsReader.json(file.toString(), Files.readString(file));
                accounts = read.require("accounts").items().stream()
                        .map(each -> new Account(
                                each.require("name").id(),
                                each.require("kind").choice(EnumSet.allOf(Kind.class)),
                                each.require("role").choice(EnumSet.allOf(UserRole.class)),
                                each.require("hash").text()))
                        .toList();
                stamp = current;
            }
            return accounts;
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read (" + e + ")");
        }
    }

    /** Adds a user, or gives one a new password and role. */
    public void setUser(String name, UserRole role, String password) {
        checkPassword(password);
        put(new Account(name, Kind.USER, role, CredentialHasher.hashPassword(password)));
    }

    /** Throws {@link BadInputException} if it is too short or too long. */
    public static void checkPassword(String password) {
        if (password.length() < MIN_PASSWORD_LENGTH || password.length() > MAX_PASSWORD_LENGTH) {
            throw new BadInputException(
                    "a password has " + MIN_PASSWORD_LENGTH + " to " + MAX_PASSWORD_LENGTH + " characters");
        }
    }

    public void setRole(String name, UserRole role) {
        change(kept -> {
            Account old = find(kept, name);
            kept.set(kept.indexOf(old), new Account(name, old.kind, role, old.hash));
        });
    }

    /** Returns the token, which cannot be shown again. It replaces any of the same name. */
    public String newToken(String name, UserRole role) {
        String token = "foamline_" + CredentialHasher.random();
        put(new Account(name, Kind.TOKEN, role, CredentialHasher.hashToken(token)));
        return token;
    }

    public void remove(String name) {
        change(kept -> kept.remove(find(kept, name)));
    }

    private static Account find(List<Account> accounts, String name) {
        return accounts.stream()
                .filter(account -> account.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("there is no account " + BadInputException.quote(name)));
    }

    private void put(Account added) {
        change(kept -> {
            kept.removeIf(account -> account.name.equals(added.name) && account.kind == added.kind);
            if (kept.stream().anyMatch(account -> account.name.equalsIgnoreCase(added.name))) {
                throw new BadInputException("another account is called " + BadInputException.quote(added.name)
                        + ", and the audit trail could not tell them apart");
            }
            kept.add(added);
        });
    }

    private synchronized void change(Consumer<List<Account>> edit) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            try (FileChannel turn = FileChannel.open(
                            file.resolveSibling("accounts.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    FileLock unused = turn.lock()) {
                List<Account> kept = new ArrayList<>(all());
                edit.accept(kept);
                DurableFile.writePrivate(
                        file,
                        RecordJson.object().set("accounts", RecordJson.of(kept)).toPrettyString() + "\n");
            }
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be written (" + e + ")");
        }
    }
}
