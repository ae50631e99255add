package dev.foamline.services.access;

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
public final class Logins {
    private static final Duration SHIFT = Duration.ofHours(12);
    private static final Duration LOCKOUT = Duration.ofMinutes(1);
    private static final int MOST_ATTEMPTS = 5;
    private static final int MOST_REMEMBERED = 10_000;

    private record Session(Accounts.Account account, Instant until) {}

    private record Attempts(int count, Instant latest) {}

    private final Accounts accounts;
    private final InstantSource clock;
    private final Map<String, Session> sessions = bounded();
    private final Map<String, Attempts> attempts = bounded();

    /** Hashing is slow on purpose, and must not take the cores from the pipeline. */
    private final Semaphore hashing = new Semaphore(1, true);

    public Logins(Accounts accounts, InstantSource clock) {
        this.accounts = accounts;
        this.clock = clock;
    }

    /** Returns the session's secret. {@code client} is the caller's address. */
    public String logIn(String name, String password, String client) throws InterruptedException {
        Instant now = clock.instant();
        String who = Secrets.hashToken(client + " " + name.toLowerCase(Locale.ROOT));
        Attempts tried = attempts.merge(
                who,
                new Attempts(1, now),
                (old, first) -> old.latest.plus(LOCKOUT).isBefore(now)
                        ? first
                        : new Attempts(old.count + 1, old.count < MOST_ATTEMPTS ? now : old.latest));
        if (tried.count > MOST_ATTEMPTS || !hashing.tryAcquire(5, TimeUnit.SECONDS)) {
            throw new TooManyRequestsResponse("too many attempts; wait a minute");
        }
        try {
            Optional<Accounts.Account> user = accounts.all().stream()
                    .filter(account -> account.kind() == Accounts.Kind.USER
                            && account.name().equalsIgnoreCase(name))
                    .findFirst();
            if (!Secrets.matches(password, user.map(Accounts.Account::hash).orElse(Secrets.NOBODY))) {
                throw new UnauthorizedResponse("the name or the password is wrong");
            }
            attempts.remove(who);
            String secret = Secrets.random();
            sessions.put(Secrets.hashToken(secret), new Session(user.orElseThrow(), now.plus(SHIFT)));
            return secret;
        } finally {
            hashing.release();
        }
    }

    public void logOut(String secret) {
        sessions.remove(Secrets.hashToken(secret));
    }

    public Optional<Caller> bySession(String secret) {
        return Optional.ofNullable(sessions.get(Secrets.hashToken(secret)))
                .filter(session ->
                        session.until.isAfter(clock.instant()) && accounts.all().contains(session.account))
                .map(session -> caller(session.account));
    }

    public Optional<Caller> byToken(String token) {
        String hash = Secrets.hashToken(token);
        return accounts.all().stream()
                .filter(account ->
                        account.kind() == Accounts.Kind.TOKEN && account.hash().equals(hash))
                .findFirst()
                .map(Logins::caller);
    }

    public boolean areRequired() {
        return !accounts.all().isEmpty();
    }

    private static Caller caller(Accounts.Account account) {
        return new Caller(account.name(), account.role());
    }

    private static <V> Map<String, V> bounded() {
        return Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<String, V> eldest) {
                return size() > MOST_REMEMBERED;
            }
        });
    }
}
