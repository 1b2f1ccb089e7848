package org.mmeengine.app.service.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Browser;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.LocalService;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.UdpTransport;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** An operator at the console, in Chromium at 1280 by 800. Pictures are left in {@code target/}. */
@Tag("deep")
@Timeout(240)
class ConsoleTest {
    private static final MscBehaviour COMPLETES =
            MscBehaviour.builder().completeAfter(Duration.ofMillis(1)).build();
    private static final MscBehaviour DROPS_IN_IMS = MscBehaviour.builder()
            .completeAfter(Duration.ofMillis(1))
            .postFailureCause(SrvccCause.PERMANENT_SESSION_LEG_ERROR)
            .build();
    private static final MscBehaviour NEVER_COMPLETES =
            MscBehaviour.builder().completeAfter(null).build();

    private static ChromeDriver browser;
    private static UdpTransport transport;
    private static SimulatedMsc msc;

    @BeforeAll
    static void start() {
        browser = Browser.start();
        browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
        resize(1280, 800);
        transport = new UdpTransport();
        msc = SimulatedMsc.start(transport, Endpoint.parse("127.0.0.1:0"));
    }

    @AfterAll
    static void stop() {
        transport.close();
        browser.quit();
    }

    private static void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    private static String[] withOwnMsc(String... more) {
        List<String> flags = new ArrayList<>(List.of(more));
        flags.addAll(List.of("--mme.sv.mscs[0].address=" + msc.endpoint(), "--mme.sv.mscs[0].name=north"));
        return flags.toArray(String[]::new);
    }

    private static void await(String id, String text) {
        Browser.await(browser, id, text);
    }

    private static void awaitTrue(String expression) {
        long deadline = System.nanoTime() + Duration.ofSeconds(30).toNanos();
        while (!Boolean.TRUE.equals(browser.executeScript(
                "const $ = s => document.querySelector(s); return Boolean(" + expression + ")"))) {
            assertThat(deadline - System.nanoTime()).as(expression).isPositive();
            LockSupport.parkNanos(50_000_000);
        }
    }

    /** In one step, as a refresh may replace the element. */
    private static void click(String selector) {
        awaitTrue("$(`" + selector + "`) && !$(`" + selector + "`).click()");
    }

    private static void enter(String id, String text) {
        WebElement field = browser.findElement(By.id(id));
        field.clear();
        field.sendKeys(text, Keys.ENTER);
    }

    private static void pointAt(String id) {
        browser.executeScript("document.getElementById(arguments[0]).scrollIntoView({block: 'nearest'})", id);
        String box = "document.getElementById('" + id + "').getBoundingClientRect()";
        browser.executeCdpCommand(
                "Input.dispatchMouseEvent",
                Map.of(
                        "type", "mouseMoved",
                        "x", browser.executeScript("return " + box + ".x + 10"),
                        "y", browser.executeScript("return " + box + ".y + 10")));
    }

    private static void picture(String name) throws Exception {
        Files.write(Path.of("target", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    @Test
    void threeClicksLeadFromAnAlertToTheBadLacAndToOneLadder() throws Exception {
        try (LocalService service = LocalService.start(withOwnMsc())) {
            Api api = service.api();
            browser.get(api.base + "/");
            await("attempts", "A host starts one with");
            assertThat(browser.findElement(By.id("test-call")).isDisplayed()).isFalse();
            assertThat(api.send("POST", "/console/test-call").status()).isEqualTo(404);

            msc.behave(DROPS_IN_IMS);
            for (int i = 0; i < 20; i++) {
                UeId ue = Api.newUe();
                api.command(ue, "start-srvcc", Api.START.replace("4660", "4103"));
                api.expect(ue, "srvcc-prepared");
                api.expect(ue, "srvcc-completed");
            }
            await("headline", "20 calls, 0% success");
            // The plot's line lies on its floor.
            awaitTrue("$('#plots figure:nth-child(2) .line')?.getAttribute('d').match(/^M[\\d.]+ 98\\.0/)");
            msc.behave(COMPLETES);
            UeId frequent = Api.newUe();
            for (int i = 0; i < 56; i++) {
                api.srvcc(frequent);
            }
            await("headline", "76 calls");
            await("findings", "LAC 4103");
            picture("console-summary");

            click("#findings a");
            await("filters", "LAC 4103");
            awaitTrue("$('#attempts').rows.length === 20");
            click("#attempts a");
            browser.findElement(By.xpath("//*[@id='ladder']//*[@class='event bad'][contains(., 'srvcc-completed')]"));
            picture("console-ladder");

            browser.navigate().refresh();
            await("subject", "LAC 4103");
            awaitTrue("$('#attempts').rows.length === 20");
            awaitTrue("$('#ladder').getBoundingClientRect().bottom <= innerHeight");

            browser.get(api.base + "/#");
            enter("query", "IMSI-" + frequent.toString().substring(5).replaceFirst("(.{5})", "$1 "));
            await("headline", "56 calls");
            await("pages", "Older");
            click("#pages a");
            awaitTrue("$('#attempts').rows.length === 6");
            click("#pages a");
            awaitTrue("$('#attempts').rows.length === 50");
            pointAt("list");
            await("paused", "paused, 0 new");
            api.srvcc(frequent);
            await("paused", "paused, 1 new");
            pointAt("plots");
            awaitTrue("$('#paused').textContent === ''");

            UeId handset = UeId.parse("imei-490154203237518");
            msc.behave(NEVER_COMPLETES);
            api.command(handset, "start-srvcc", Api.START.replaceFirst("\\{", "{\"emergency\": true,"));
            enter("query", "49 015420 323751 8");
            await("live", handset + " is now in srvcc-ps-to-cs: executing at north");
        }
    }

    @Test
    void aNewcomerStartsATestCallTracesAUeAndSignsOut() throws Exception {
        String token = "a-token-for-this-test";
        try (LocalService service = LocalService.start("--mme.api.token=" + token)) {
            Api api = service.api("Authorization", "Bearer " + token);
            browser.get(api.base + "/");
            await("status", "Token needed");
            enter("token", token);
            await("attempts", "Start a test call");
            click("#test-call");
            await("subject", "srvcc-completed");
            UeId ue = UeId.parse("imsi-001019990000001");
            api.expect(ue, "srvcc-prepared");
            api.expect(ue, "srvcc-completed");

            enter("ue", "001019990000001");
            await("ladder", "Nothing has happened yet");
            assertThat(browser.findElement(By.id("pcap")).isDisplayed()).isFalse();
            click("#attempts a");
            await("subject", "srvcc-completed");
            assertThat(browser.findElement(By.id("pcap")).isDisplayed()).isFalse();
            String traced = api.srvcc(ue).get("attempt").asText();
            click("#attempts a[href$='" + traced + "']");
            awaitTrue("!$('#pcap').hidden");

            click("#sign-out");
            await("status", "Token needed");
            assertThat(browser.getPageSource()).doesNotContain("001019990000001");
        }
    }

    @Test
    void thePageTellsOfBadPeersAnOutageAndARestart(@TempDir Path state) throws Exception {
        List<String> flags = new ArrayList<>(List.of(withOwnMsc(
                "--mme.durable=true",
                "--mme.state-dir=" + state,
                "--mme.shutdown-timeout=100ms",
                "--mme.sv.complete-timeout=5m")));
        for (int i = 1; i < 8; i++) {
            SimulatedMsc spare = SimulatedMsc.start(transport, Endpoint.parse("127.0.0.1:0"));
            flags.add("--mme.sv.mscs[" + i + "].address=" + spare.endpoint());
            flags.add("--mme.sv.mscs[" + i + "].name=spare-" + i);
            flags.add("--mme.sv.mscs[" + i + "].priority=1");
        }
        UeId ue = Api.newUe();
        String started;
        String spanning;
        try (LocalService service = LocalService.start(flags.toArray(String[]::new))) {
            flags.add("--server.port=" + service.port());
            Api api = service.api();
            msc.behave(COMPLETES);
            api.srvcc(ue);
            msc.behave(NEVER_COMPLETES);
            UeId moving = Api.newUe();
            api.command(moving, "start-srvcc", Api.START);
            spanning = api.expect(moving, "srvcc-prepared").get("attempt").asText();
            browser.get(api.base + "/");
            await("attempts", ue.toString());
            started = browser.findElement(By.id("node")).getText();

            List<String> spares = new ArrayList<>();
            api.get("/api/v1/peers").json().get("peers").forEach(peer -> {
                if (peer.path("name").asText().startsWith("spare-")) {
                    spares.add(0, peer.get("peer").asText());
                }
            });
            browser.executeScript("document.querySelector(`#peers [data-key='" + spares.get(0) + "']`).focus()");
            browser.switchTo().activeElement().sendKeys(Keys.ENTER);
            awaitTrue("$('#peers tr').textContent.includes('" + spares.get(0) + "')");
            awaitTrue("document.activeElement.textContent === 'resume'");
            resize(375, 700);
            awaitTrue("document.activeElement.getBoundingClientRect().right < innerWidth - 24");
            picture("console-phone");
            resize(1280, 800);
            for (String spare : spares) {
                api.send("POST", "/api/v1/peers/" + spare + "/drain");
            }
            awaitTrue("$('#peers').textContent.match(/drained/g).length === 7");
            browser.executeScript("setTimeout(() => document.querySelector(`#peers [data-key='" + msc.endpoint()
                    + "']`).click(), 200)");
            Browser.confirm(browser, "north is the last MSC that takes calls");
            await("status", "no MSC takes calls");
            awaitTrue("$('header.alarm')");
        }
        await("status", "No answer: the service cannot be reached");
        click("#peers button");
        await("peers-problem", "That failed: the service cannot be reached.");

        try (LocalService service = LocalService.start(flags.toArray(String[]::new))) {
            await("status", "In service");
            awaitTrue("$('#peers-problem').textContent === ''");
            assertThat(browser.findElement(By.id("node")).getText())
                    .contains("started")
                    .doesNotEndWith(started.substring(started.indexOf("started")));
            browser.get(service.api().base + "/#time=1h");
            await("headline", "1 call, 100% success");
            await("attempts", ue.toString());
            browser.get(service.api().base + "/#attempt=" + spanning);
            await("ladder", "the engine restarted; the steps before it are not kept");
        }
    }

    @Test
    void theHeaderShowsTheRoleAndThatNoStandbyIsLeft(@TempDir Path state) throws Exception {
        DatagramSocket owner = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        try (owner;
                LocalService service = LocalService.start(
                        "--mme.standby=true",
                        "--mme.durable=true",
                        "--mme.state-dir=" + state,
                        "--mme.sv.bind=127.0.0.1:" + owner.getLocalPort())) {
            browser.get(service.api().base + "/");
            await("status", "Standby: waiting for the address");
            owner.close();
            await("status", "with no standby");
            awaitTrue("$('header.alarm')");
        }
    }

    @Test
    void theEighthMscIsDownAndShownFirst() throws Exception {
        List<String> flags = new ArrayList<>(List.of("--mme.sv.t3=500ms", "--mme.sv.max-sends=2"));
        for (int i = 0; i < 7; i++) {
            flags.add("--mme.sv.mscs[" + i + "].address="
                    + SimulatedMsc.start(transport, Endpoint.parse("127.0.0.1:0"))
                            .endpoint());
        }
        try (DatagramSocket silent = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            flags.addAll(List.of(
                    "--mme.sv.mscs[7].address=127.0.0.1:" + silent.getLocalPort(), "--mme.sv.mscs[7].name=eighth"));
            try (LocalService service = LocalService.start(flags.toArray(String[]::new))) {
                browser.get(service.api().base + "/");
                await("status", "1 of 9 peers is failing");
                awaitTrue("$('header.alarm') && $('#peers tr').textContent.match(/^eighth.*down/)");
            }
        }
    }

    @Test
    void longNamesStayApartAndEachPeerKeepsItsColour() throws Exception {
        SimulatedMsc backup =
                SimulatedMsc.start(transport, Endpoint.parse("127.0.0.1:0")).behave(COMPLETES);
        String domain = ".msc.epc.mnc001.mcc001.3gppnetwork.org";
        try (LocalService service = LocalService.start(
                "--mme.sv.mscs[0].address=" + msc.endpoint(),
                "--mme.sv.mscs[0].name=north" + domain,
                "--mme.sv.mscs[1].address=" + backup.endpoint(),
                "--mme.sv.mscs[1].name=south" + domain,
                "--mme.sv.mscs[1].priority=1")) {
            Api api = service.api();
            String colourOfNorth =
                    "[...$('#legend').children].find(key => key.textContent.startsWith('north'))?.style.borderColor";
            msc.behave(COMPLETES);
            api.srvcc(Api.newUe());
            browser.get(api.base + "/");
            awaitTrue("window.north = " + colourOfNorth);

            msc.behave(MscBehaviour.builder().rejectCause(73).build());
            browser.get(api.base + "/#attempt="
                    + api.srvcc(Api.newUe()).get("attempt").asText());
            awaitTrue("document.querySelectorAll('#ladder .lane').length === 4");
            awaitTrue("""
                    [...document.querySelectorAll('#ladder .lane text')].map(title => title.getBoundingClientRect())
                      .every((box, i, all) => i === 0 || all[i - 1].right < box.left)""");

            api.send("POST", "/api/v1/peers/" + msc.endpoint() + "/drain");
            for (int i = 0; i < 5; i++) {
                api.srvcc(Api.newUe());
            }
            await("headline", "7 calls");
            await("legend", "south");
            awaitTrue("window.north === " + colourOfNorth);
        }
    }

    @Test
    void aChosenTimeIsSummedUpAndDownloaded(@TempDir Path downloads) throws Exception {
        browser.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
        try (LocalService service = LocalService.start(withOwnMsc())) {
            UeId ue = Api.newUe();
            msc.behave(COMPLETES);
            service.api().srvcc(ue);
            browser.get(service.api().base + "/");
            await("headline", "1 call");
            browser.findElement(By.cssSelector("#time [value=between]")).click();
            choose("since", "2020-01-01T00:00");
            choose("until", "2020-01-02T00:00");
            await("summary", "No calls.");
            choose("until", "2999-01-01T00:00");
            await("headline", "1 call");

            click("#csv");
            Path csv = downloads.resolve("calls.csv");
            while (!Files.exists(csv) || Files.size(csv) == 0) {
                await("headline", "1 call");
            }
            assertThat(Files.readAllLines(csv)).hasSize(2).last().asString().contains(ue.toString(), "completed");
        }
    }

    /** Which keys enter a time depends on the locale. */
    private static void choose(String id, String time) {
        awaitTrue("!$('#between').hidden");
        browser.executeScript(
                "arguments[0].value = arguments[1]; arguments[0].onblur()", browser.findElement(By.id(id)), time);
        awaitTrue("location.hash.includes('" + id + "=')");
    }
}
