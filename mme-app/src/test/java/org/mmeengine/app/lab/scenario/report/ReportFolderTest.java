package org.mmeengine.app.lab.scenario.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Browser;
import org.mmeengine.app.Cli;
import org.mmeengine.app.lab.scenario.Bundled;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

class ReportFolderTest {
    private static final String MARKUP = "<img src=x> & </title>{} $1";

    @Test
    void theSummaryLeadsToLaddersThatOpenAndChartsThatShowThePath(@TempDir Path folder) throws IOException {
        Path failing = Files.writeString(
                folder.resolve("index.yaml"), "title: '" + MARKUP + "'\nsteps: [{host -> mme: start-srvcc}]");
        Cli.run("run", Bundled.path("srvcc/rejected.yaml"), failing.toString(), "--report", folder.toString());
        ChromeDriver browser = Browser.start();
        try {
            browser.get(folder.resolve("index.html").toUri().toString());
            assertThat(texts(browser, "h1 .verdict")).containsExactly("1 passed, 1 failed");
            assertThat(texts(browser, "#scenarios a")).containsExactly(MARKUP, "The MSC has no radio resources");
            assertThat(texts(browser, "[data-chart=srvcc-msc-leg] h3").get(0)).startsWith("srvcc-msc-leg: 1 of ");
            assertThat(texts(browser, "section[data-chart=srvcc-msc-leg] li"))
                    .contains("Not taken: accepted in requesting")
                    .noneMatch(line -> line.contains("rejected, peer-restarted in requesting"));

            browser.findElement(By.linkText(MARKUP)).click();
            assertThat(browser.getTitle()).isEqualTo(MARKUP);
            assertThat(texts(browser, ".failure b")).containsExactly("Line 2: no step expects this srvcc-failed");
            assertThat(browser.findElements(By.cssSelector("img, script, link, [src]")))
                    .isEmpty();

            browser.findElement(By.linkText("All scenarios")).click();
            browser.findElement(By.linkText("The MSC has no radio resources")).click();
            assertThat(texts(browser, "summary b"))
                    .containsExactly("start-srvcc", "ps-to-cs-request", "ps-to-cs-response", "srvcc-failed");
            WebElement request = browser.findElement(By.cssSelector(".message"));
            assertThat(request.getText()).doesNotContain("001010123456789");
            request.findElement(By.tagName("summary")).click();
            assertThat(request.getText()).contains("TEID 0x00000000", "imsi", "001010123456789", "(hidden)");
            assertThat(browser.findElements(By.cssSelector("[data-chart=srvcc-ps-to-cs] .state.marked")))
                    .extracting(state -> state.getDomAttribute("data-state"))
                    .containsExactlyInAnyOrder("selecting", "requesting", "failed");
            assertThat(browser.findElements(By.cssSelector("[data-chart=srvcc-ps-to-cs] .transition.marked")))
                    .hasSize(2);
            assertThat(Path.of(URI.create(
                            browser.findElement(By.linkText("Capture")).getDomProperty("href"))))
                    .isNotEmptyFile();
        } finally {
            browser.quit();
        }
    }

    private static List<String> texts(ChromeDriver browser, String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }
}
