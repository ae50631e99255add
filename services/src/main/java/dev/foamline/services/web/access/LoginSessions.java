package dev.foamline.services.web.access;

import io.javalin.http.TooManyRequestsResponse;
import io.javalin.http.UnauthorizedResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Sessions of people who have logged in. They are kept in memory, and end if their account changes. */
public final class LoginSessions {
    private static final Duration SESSION_LIFETIME = Duration.ofHours(12);
    private static final Duration LOCKOUT_TIME = Duration.ofMinutes(1);
    private static final int MAX_ATTEMPTS = 5;
    private static final int MAX_REMEMBERED = 10_000;

    private record Session(AccountStore.Account account, Instant until) {}

    private record Attempts(int count, Instant latest) {}

    private final AccountStore accounts;
    private final InstantSource clock;
    private final Map<String, Session> sessions = bounded();
    private final Map<String, Attempts> attempts = bounded();

    /** Hashing is slow on purpose, and must not take the cores from the pipeline. */
    private final Semaphore hashing = new Semaphore(1, true);

    public LoginSessions(AccountStore accounts, InstantSource clock) {
        this.accounts = accounts;
        this.clock = clock;
    }

    /** Returns the session's secret. {@code client} is the caller's address. */
    public String logIn(String name, String password, String client) throws InterruptedException {
        Instant now = clock.instant();
        String who = CredentialHasher.hashToken(client + " " + name.toLowerCase(Locale.ROOT));
        Attempts tried = attempts.merge(
                who,
                new Attempts(1, now),
                (old, first) -> old.latest.plus(LOCKOUT_TIME).isBefore(now)
                        ? first
                        : new Attempts(old.count + 1, old.count < MAX_ATTEMPTS ? now : old.latest));
        if (tried.count > MAX_ATTEMPTS || !hashing.tryAcquire(5, TimeUnit.SECONDS)) {
            throw new TooManyRequestsResponse("too many attempts; wait a minute");
        }
        try {
            Optional<AccountStore.Account> user = accounts.all().stream()
                    .filter(account -> account.kind() == AccountStore.Kind.USER
                            && account.name().equalsIgnoreCase(name))
                    .findFirst();
            if (!CredentialHasher.matches(
                    password, user.map(AccountStore.Account::hash).orElse(CredentialHasher.UNKNOWN_USER_HASH))) {
                throw new UnauthorizedResponse("the name or the password is wrong");
            }
            attempts.remove(who);
            String secret = CredentialHasher.random();
            sessions.put(
                    CredentialHasher.hashToken(secret), new Session(user.orElseThrow(), now.plus(SESSION_LIFETIME)));
            return secret;
        } finally {
            hashing.release();
        }
    }

    public void logOut(String secret) {
        sessions.remove(CredentialHasher.hashToken(secret));
    }

    public Optional<RequestUser> bySession(String secret) {
        String hash = CredentialHasher.hashToken(secret);
        Optional<Session> valid = Optional.ofNullable(sessions.get(hash))
                .filter(session ->
                        session.until.isAfter(clock.instant()) && accounts.all().contains(session.account));
        // A wall display is logged in once, and can change nothing.
        valid.filter(session -> session.account.role() == UserRole.VIEWER)
                .ifPresent(session -> sessions.replace(
                        hash, new Session(session.account, clock.instant().plus(SESSION_LIFETIME))));
        return valid.map(session -> caller(session.account));
    }

    public Optional<RequestUser> byToken(String token) {
        String hash = CredentialHasher.hashToken(token);
        return accounts.all().stream()
                .filter(account -> account.kind() == AccountStore.Kind.TOKEN
                        && account.hash().equals(hash))
                .findFirst()
                .map(LoginSessions::caller);
    }

    public boolean areRequired() {
        return !accounts.all().isEmpty();
    }

    private static RequestUser caller(AccountStore.Account account) {
        return new RequestUser(account.name(), account.role());
    }

    private static <V> Map<String, V> bounded() {
        return Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<String, V> eldest) {
                return size() > MAX_REMEMBERED;
            }
        });
    }
}
