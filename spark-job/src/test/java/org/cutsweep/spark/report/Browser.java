package org.cutsweep.spark.report;

import static org.assertj.core.api.Assertions.within;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium from the PATH. With both paths given, Selenium downloads nothing. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;
  private final Path downloads;

  Browser(Path scratch) throws IOException {
    downloads = Files.createDirectories(scratch.resolve("downloads"));
    ChromeOptions options = new ChromeOptions();
    options.setBinary(Programs.first("chromium", "chromium-browser", "google-chrome").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--window-size=1300,1000",
        "--user-data-dir=" + scratch.resolve("profile"));
    if (new UnixSystem().getUid() == 0) {
      // Chromium does not start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Programs.first("chromedriver").toFile())
            .build();
    driver = new ChromeDriver(service, options);
  }

  /** Opens a page with empty logs. */
  void open(Path page) {
    driver.get("about:blank");
    console();
    requests();
    driver.get(page.toUri().toString());
  }

  /** What was logged since the last call. */
  List<String> console() {
    return log(LogType.BROWSER);
  }

  /** The addresses asked for since the last call. */
  List<String> requests() {
    return log(LogType.PERFORMANCE).stream()
        .filter(event -> event.contains("\"Network.requestWillBeSent\""))
        .map(event -> event.replaceAll("(?s).*\"request\":.*?\"url\":\"([^\"]*)\".*", "$1"))
        .toList();
  }

  private List<String> log(String type) {
    return driver.manage().logs().get(type).getAll().stream().map(LogEntry::getMessage).toList();
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  List<String> texts(String selector) {
    return all(selector).stream().map(element -> element.getDomProperty("textContent")).toList();
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  void choose(String filter, String value) {
    List<WebElement> options = all("select[name='" + filter + "'] option");
    options.stream().filter(o -> o.getText().equals(value)).findFirst().orElseThrow().click();
  }

  void press(String within, String label) {
    WebElement button =
        all(within + " button").stream()
            .filter(candidate -> candidate.getText().equals(label))
            .findFirst()
            .orElseThrow();
    run("arguments[0].scrollIntoView({block: 'center'})", button);
    button.click();
  }

  /** A file that the browser saved. */
  record Saved(String name, String content) {}

  /** Presses the SVG, CSV or LaTeX button of a figure or a table. */
  Saved download(String within, String format) throws IOException, InterruptedException {
    press(within, format);
    Instant deadline = Instant.now().plus(Duration.ofMinutes(1));
    while (Instant.now().isBefore(deadline)) {
      try (var files = Files.newDirectoryStream(downloads, "*.{svg,csv,tex}")) {
        for (Path file : files) {
          if (Files.size(file) > 0) {
            Saved saved = new Saved(file.getFileName().toString(), Files.readString(file));
            Files.delete(file);
            return saved;
          }
        }
      }
      Thread.sleep(50);
    }
    throw new AssertionError("Nothing was saved from " + within);
  }

  String save(String within, String format) throws IOException, InterruptedException {
    return download(within, format).content();
  }

  /** The distance of an element from the top of the window. */
  double top(String selector) {
    String script = "return document.querySelector(arguments[0]).getBoundingClientRect().top";
    return ((Number) run(script, selector)).doubleValue();
  }

  void reload() {
    driver.navigate().refresh();
  }

  void resize(int width) {
    driver.manage().window().setSize(new Dimension(width, 1000));
  }

  /** Sends keys to whatever has the focus. */
  void type(CharSequence... keys) {
    driver.switchTo().activeElement().sendKeys(keys);
  }

  /** Waits for something that the page does after a frame or a promise. */
  void await(String condition) {
    driver.executeAsyncScript(
        "const wait = () => (" + condition + ") ? arguments[0]() : setTimeout(wait, 20); wait()");
  }

  @Override
  public void close() {
    driver.quit();
  }
}
