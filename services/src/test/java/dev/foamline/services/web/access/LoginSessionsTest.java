package dev.foamline.services.web.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foamline.connectors.text.BadInputException;
import io.javalin.http.TooManyRequestsResponse;
import io.javalin.http.UnauthorizedResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoginSessionsTest {
    @TempDir
    Path folder;

    private Instant now = Instant.EPOCH;
    private AccountStore accounts;
    private LoginSessions logins;

    /** The hash is that of "correct horse", from Python's hashlib. It has few rounds, so that logging in is quick. */
    @BeforeEach
    void addUser() throws IOException {
        Files.writeString(folder.resolve("accounts.json"), """
                {"accounts": [{"name": "shift-a", "kind": "user", "role": "operator",
                  "hash": "pbkdf2-sha256$1000$salt$boRToEKoQr22LeDTyHDsEkHpDsDOTyWJq16HknEiweU"}]}""");
        accounts = new AccountStore(folder);
        logins = new LoginSessions(accounts, () -> now);
    }

    @Test
    void aSessionEndsAfterTwelveHoursOrWhenItsAccountChanges() throws Exception {
        String first = logins.logIn("Shift-A", "correct horse", "pc");
        assertThat(logins.bySession(first)).contains(new RequestUser("shift-a", UserRole.OPERATOR));
        now = now.plus(Duration.ofHours(12));
        assertThat(logins.bySession(first)).isEmpty();

        String second = logins.logIn("shift-a", "correct horse", "pc");
        new AccountStore(folder).remove("shift-a");
        assertThat(logins.bySession(second)).isEmpty();
    }

    @Test
    void fiveWrongPasswordsShutThatClientOutForAMinute() throws Exception {
        for (int i = 0; i < 5; i++) {
            assertThatThrownBy(() -> logins.logIn("shift-a", "guess", "pc")).isInstanceOf(UnauthorizedResponse.class);
        }

        assertThatThrownBy(() -> logins.logIn("shift-a", "correct horse", "pc"))
                .isInstanceOf(TooManyRequestsResponse.class);
        now = now.plusSeconds(61);
        assertThat(logins.bySession(logins.logIn("shift-a", "correct horse", "pc")))
                .isPresent();
    }

    @Test
    void theFileHoldsNoSecretAndADamagedOneLetsNobodyIn() throws IOException {
        accounts.setUser("shift-a", UserRole.OPERATOR, "correct horse");
        String token = accounts.newToken("erp", UserRole.VIEWER);
        Path file = folder.resolve("accounts.json");
        assertThat(logins.byToken(token)).contains(new RequestUser("erp", UserRole.VIEWER));
        assertThat(file).content().contains("pbkdf2-sha256$600000$").doesNotContain(token, "correct horse");

        Files.writeString(file, "");

        assertThatThrownBy(logins::areRequired).isInstanceOf(BadInputException.class);
    }
}
