package org.mmeengine.app.service.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.app.Browser;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.LocalService;
import org.mmeengine.model.UeId;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;

/** The service with a token, and its console in Chromium. The console's picture is left in {@code target/}. */
@Tag("deep")
class TokenTest {
    private static final String TOKEN = "a-token-for-this-test";
    private static LocalService service;

    private final Api stranger = service.api();
    private final Api api = service.api("Authorization", "Bearer " + TOKEN);

    @BeforeAll
    static void start() {
        service = LocalService.start("--mme.api.token=" + TOKEN);
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/api/v1/events",
                "/api/v1/peers",
                "/api/v1/status",
                "/api/v1/traces",
                "/api/v1/attempts",
                "/console/hour",
                "/actuator/prometheus",
                "/v3/api-docs",
                "/console/status"
            })
    void aRouteNeedsTheWholeToken(String path) throws Exception {
        assertThat(api.get(path).status()).isEqualTo(200);
        assertThat(stranger.get(path).status()).isEqualTo(401);
        assertThat(stranger.get(path, "Authorization", "Bearer " + TOKEN.substring(0, 7))
                        .status())
                .isEqualTo(401);
        assertThat(stranger.get("/actuator/health/../.." + path).status()).isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/actuator/health",
                "/actuator/health/liveness",
                "/actuator/health/readiness",
                "/",
                "/console.js",
                "/console.css"
            })
    void theProbesAndTheConsolesFilesAreOpenAndNameNoPeer(String path) throws Exception {
        Api.Answer answer = stranger.get(path);
        assertThat(answer.status()).isEqualTo(200);
        assertThat(answer.text()).doesNotContain(service.msc());
    }

    @Test
    void withTheTokenHealthShowsThePeers() throws Exception {
        assertThat(api.get("/actuator/health")
                        .json()
                        .at("/components/mme/details/peers/0/peer")
                        .asText())
                .isEqualTo(service.msc());
    }

    @Test
    void theConsoleAsksForTheTokenAndThenShowsPeersCountsAttemptsAndTheirLadders() throws Exception {
        var browser = Browser.start();
        try {
            browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
            browser.get(api.base + "/");
            Browser.await(browser, "status", "Token needed");
            browser.findElement(By.id("token")).sendKeys(TOKEN, Keys.ENTER);
            Browser.await(browser, "peers", service.msc());

            WebElement field = browser.findElement(By.id("ue"));
            field.sendKeys("<b>1</b>", Keys.ENTER);
            Browser.await(browser, "trace-problem", "ue must be the digits of an IMSI or an IMEI");
            UeId ue = UeId.parse("imsi-001010123456789");
            field.clear();
            field.sendKeys(ue.toString(), Keys.ENTER);
            Browser.await(browser, "traces", ue.toString());

            browser.findElement(By.xpath("//button[.='drain']")).click();
            Browser.confirm(browser, "is the last MSC that takes calls");
            Browser.await(browser, "peers", "drained");
            UeId failed = Api.newUe();
            api.command(failed, "start-srvcc", Api.START);
            Browser.await(browser, "attempts", "srvcc-failed no-msc");
            browser.findElement(By.xpath("//button[.='resume']")).click();
            browser.findElement(By.xpath("//button[.='drain']"));

            api.srvcc(ue);
            for (int i = 0; i < 3; i++) {
                api.command(
                        Api.newUe(),
                        "hrpd-uplink",
                        "{\"sectorId\": \"" + "00".repeat(16) + "\", \"container\": \"01\"}");
            }
            Browser.await(browser, "charts", "hrpd-session (3)");
            Browser.await(browser, "attempts", ue.toString());
            Browser.await(browser, "legend", service.msc());
            Browser.await(browser, "ladder", "PS to CS Complete Acknowledgecause 16 (Request accepted)");
            assertThat(browser.findElement(By.cssSelector(".state.marked")).getDomAttribute("data-state"))
                    .isEqualTo("completed");

            browser.findElement(By.xpath("//option[.='any failure']")).click();
            browser.findElement(By.xpath("//*[@id='attempts'][count(tr) = 1]//td[.='" + failed + "']"))
                    .click();
            Browser.await(browser, "subject", "to 001-01 LAC 4660 RNC 2748");
            Browser.await(browser, "ladder", "srvcc-failedno-msc");
            assertThat(browser.findElement(By.cssSelector(".state.marked")).getDomAttribute("data-state"))
                    .isEqualTo("failed");
            Files.write(Path.of("target/console.png"), browser.getScreenshotAs(OutputType.BYTES));

            WebElement query = browser.findElement(By.id("query"));
            query.sendKeys(ue.toString().substring("imsi-".length()), Keys.ENTER);
            Browser.await(browser, "attempts", "No record fits.");
            browser.findElement(By.xpath("//option[.='any outcome']")).click();
            Browser.await(browser, "attempts", "srvcc-completed");
            query.clear();
            query.sendKeys("attempt=" + browser.getCurrentUrl().replaceFirst(".*attempt=([^&]*).*", "$1"), Keys.ENTER);
            Browser.await(browser, "attempts", failed.toString());

            api.get("/api/v1/events?consumer=host&after=latest");
            Browser.await(browser, "readers", "host0reading");
            Browser.await(browser, "store", "not durable");

            browser.findElement(By.xpath("//button[.='hrpd-session (3)']")).click();
            assertThat(browser.findElement(By.cssSelector("[data-state='pre-registered'] .count"))
                            .getText())
                    .isEqualTo("3");
            assertThat(browser.manage().logs().get("browser").getAll())
                    .as("errors, beside the refusals that were asked for")
                    .allMatch(entry -> entry.getMessage().matches(".*status of 40[01].*"));
        } finally {
            browser.quit();
        }
    }
}
