package org.mmeengine.internal.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.rig.Rig;

class PostgresConfigTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "postgres://mme:secret@127.0.0.1/mme",
                "jdbc:postgresql://mme:secret@127.0.0.1/mme",
                "jdbc:postgresql://127.0.0.1?password=secret",
                "jdbc:postgresql://127.0.0.1/mme&password=secret",
                "jdbc:postgresql://127.0.0.1/mme?password=secret%",
                "jdbc:sqlite:secret.db"
            })
    void aWrongUrlIsRefusedAndNotQuoted(String url) {
        assertThatThrownBy(() -> new PostgresConfig(url, null, null, "a"))
                .hasMessageContaining("store.url must be like jdbc:postgresql://")
                .hasMessageNotContaining("secret");
    }

    @Test
    void theUrlsParametersReachTheDriverAndNoMessage() {
        PostgresConfig config =
                new PostgresConfig("jdbc:postgresql://[::1]:5432,localhost/mme?ssl&password=a%26b", "mme", null, "a");
        Properties options = new Properties();
        config.addParametersTo(options);

        assertThat(options)
                .containsEntry("password", "a&b")
                .containsEntry("ssl", "")
                .containsEntry("user", "mme");
        assertThat(config).hasToString("the state of a in jdbc:postgresql://[::1]:5432,localhost/mme");
    }

    @Test
    void enginesOnAWildcardAreNamedByTheAddressThatTheyAdvertise() {
        var sv = Rig.sv()
                .bind(Endpoint.parse("0.0.0.0:2123"))
                .advertise(IpAddress.parse("127.0.0.9"))
                .build();

        assertThat(PostgresConfig.of("jdbc:postgresql:mme", null, null, null, sv, null)
                        .name())
                .isEqualTo("127.0.0.9:2123");
    }
}
