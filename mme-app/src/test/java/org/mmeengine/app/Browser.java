package org.mmeengine.app;

import static org.assertj.core.api.Assertions.assertThat;

import org.openqa.selenium.By;
import org.openqa.selenium.NoAlertPresentException;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium, kept off the network. */
public final class Browser {
    private Browser() {}

    /** The caller quits it. */
    public static ChromeDriver start() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.find("chromium", "chromium-browser").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1400,1000");
        if ("root".equals(System.getProperty("user.name"))) {
            // Chromium does not start as root with its sandbox.
            options.addArguments("--no-sandbox");
        }
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Programs.find("chromedriver").toFile())
                        .build(),
                options);
    }

    /** Waits for the page's question, and says yes. */
    public static void confirm(WebDriver browser, String text) throws InterruptedException {
        for (int tries = 0; ; tries++) {
            try {
                assertThat(browser.switchTo().alert().getText()).contains(text);
                browser.switchTo().alert().accept();
                return;
            } catch (NoAlertPresentException notYet) {
                assertThat(tries).as("tries for a question").isLessThan(200);
                Thread.sleep(100);
            }
        }
    }

    public static void await(WebDriver browser, String id, String text) {
        browser.findElement(By.xpath("//*[@id='" + id + "'][contains(., '" + text + "')]"));
    }
}
