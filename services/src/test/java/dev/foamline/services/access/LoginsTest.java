package dev.foamline.services.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foamline.connectors.text.BadInput;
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

class LoginsTest {
    @TempDir
    Path folder;

    private Instant now = Instant.EPOCH;
    private Accounts accounts;
    private Logins logins;

    @BeforeEach
    void addUser() {
        accounts = new Accounts(folder);
        accounts.setUser("shift-a", Role.OPERATOR, "correct horse");
        logins = new Logins(accounts, () -> now);
    }

    @Test
    void aSessionEndsAfterTwelveHoursOrWhenItsAccountChanges() throws Exception {
        String first = logins.logIn("Shift-A", "correct horse", "pc");
        assertThat(logins.bySession(first)).contains(new Caller("shift-a", Role.OPERATOR));
        now = now.plus(Duration.ofHours(12));
        assertThat(logins.bySession(first)).isEmpty();

        String second = logins.logIn("shift-a", "correct horse", "pc");
        new Accounts(folder).remove("shift-a");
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
        String token = accounts.newToken("erp", Role.VIEWER);
        Path file = folder.resolve("accounts.json");
        assertThat(logins.byToken(token)).contains(new Caller("erp", Role.VIEWER));
        assertThat(file).content().doesNotContain(token, "correct horse");

        Files.writeString(file, "");

        assertThatThrownBy(logins::areRequired).isInstanceOf(BadInput.class);
    }
}
