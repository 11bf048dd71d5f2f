package org.headroom.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium, from the PATH or from {@code -Dchromium} and {@code -Dchromedriver}. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  Browser() {
    Optional<File> chromium = find("chromium");
    Optional<File> chromedriver = find("chromedriver");
    assumeTrue(
        chromium.isPresent() && chromedriver.isPresent(),
        "Chromium and its driver are not installed");
    ChromeOptions options = new ChromeOptions().setBinary(chromium.orElseThrow());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.orElseThrow())
                .build(),
            options);
    driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(60));
  }

  private static Optional<File> find(String program) {
    return Optional.ofNullable(System.getProperty(program))
        .map(File::new)
        .or(
            () ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .map(folder -> Path.of(folder, program))
                    .filter(Files::isExecutable)
                    .map(Path::toFile)
                    .findFirst());
  }

  /** Opens a folder's report on a phone's screen, and checks what every page must meet. */
  void open(Path folder) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
    driver.get("about:blank");
    log(LogType.PERFORMANCE);
    driver.get(folder.resolve(Html.FILE).toUri().toString());
    driver.findElement(By.cssSelector("main[aria-busy=false]"));
    assertSound();
    assertThat(log(LogType.PERFORMANCE))
        .filteredOn(event -> event.contains("\"Network.requestWillBeSent\""))
        .filteredOn(event -> !event.contains("\"url\":\"data:"))
        .singleElement()
        .asString()
        .contains(Html.FILE);
  }

  /** No console message, no element from a name, no sideways scroll, and units on every axis. */
  void assertSound() {
    assertThat(log(LogType.BROWSER)).isEmpty();
    assertThat(texts("main script, main img")).isEmpty();
    assertThat(run("const e = document.documentElement; return e.scrollWidth - e.clientWidth"))
        .isEqualTo(0L);
    assertThat(
            strings(
                """
                return [...charts.values()].map((chart) => chart.getOption())
                  .flatMap((option) => [...option.xAxis, ...option.yAxis])
                  .filter((axis) => axis.data?.[0] !== "#0").map((axis) => axis.name)
                """))
        .allMatch(name -> name.matches(".*(W|\\b(kg|[kM]?t)\\b|\\$|%|units|Hour|Day|seconds).*"));
    assertThat(text()).doesNotContain("NaN", "undefined", "[object");
  }

  private List<String> log(String type) {
    return driver.manage().logs().get(type).getAll().stream().map(LogEntry::getMessage).toList();
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  List<String> strings(String script, Object... arguments) {
    return ((List<?>) run(script, arguments)).stream().map(String::valueOf).toList();
  }

  String text() {
    return texts("main").get(0);
  }

  List<String> texts(String selector) {
    return strings(
        "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)", selector);
  }

  static String figure(String title) {
    return "figure[data-title='" + title + "']";
  }

  /** The shapes that a chart has drawn. */
  List<String> shapes(String title) {
    return strings(
        "return [...document.querySelectorAll(arguments[0])].map((e) => e.getAttribute('d'))",
        figure(title) + " svg path");
  }

  void click(String selector) {
    run("document.querySelector(arguments[0]).scrollIntoView({block: 'center'})", selector);
    driver.findElement(By.cssSelector(selector)).click();
  }

  /** Opens a chart's table. */
  void showNumbers(String title) {
    click(figure(title) + " summary");
    driver.findElement(By.cssSelector(figure(title) + " table"));
  }

  /** The cells under a heading of a chart's open table. */
  List<String> column(String title, String heading) {
    List<String> headings = texts(figure(title) + " thead th");
    assertThat(headings).contains(heading);
    return texts(figure(title) + " tbody tr > :nth-child(" + (headings.indexOf(heading) + 1) + ")");
  }

  @Override
  public void close() {
    driver.quit();
  }
}
