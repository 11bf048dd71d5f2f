package org.headroom.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.headroom.report.internal.Browser.figure;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.model.Pathway;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.report.Comparison;
import org.headroom.api.report.Entry;
import org.headroom.api.report.Role;
import org.headroom.api.report.Sweep;
import org.headroom.api.results.Result;
import org.headroom.results.internal.ResultStore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages of grids and pathways, as a browser shows them. */
class GridReportTest {
  private static final List<String> ZONES = List.of("<img src=x>", "__proto__", "=1+1");
  private static final SyntheticGrid SMALL = new SyntheticGrid(ZONES, 12, 2);
  private static final ResultStore STORE = new ResultStore();

  @TempDir static Path home;
  private static Browser browser;
  private static Path perfect;
  private static Path myopic;
  private static Path year;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser();
    STORE.addPublisher(new PlanReport());
    year = write(SMALL.planned(), "year");
    perfect = write(SMALL.pathway(Pathway.Foresight.PERFECT, null), "perfect");
    myopic = write(SMALL.pathway(Pathway.Foresight.MYOPIC, null), "myopic");
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private static Path write(Result result, String name) throws IOException {
    assertThat(STORE.write(result, home.resolve(name))).isEmpty();
    return home.resolve(name);
  }

  /** Each row of each table, with its cells apart. */
  private static List<String> rows() {
    return browser.strings(
        "return [...document.querySelectorAll('tr')].map((r) => [...r.cells].map((c) => c.textContent).join('|'))");
  }

  @Test
  void gridShowsItsNetworkPoliciesStorageAndEachZone() {
    browser.open(year);
    assertThat(browser.texts("h1"))
        .containsExactly(
            "Build 5,500 MW of plant and 100 MW of lines, for $2,000 million a year in all");
    assertThat(browser.texts(".build li"))
        .contains("Build cavern 02.50 units, 500 MW, 5,000 MWh", "Expand line to __proto__100 MW")
        .noneMatch(step -> step.contains("battery 11"));
    assertThat(browser.texts(".network .zone text:not(.second)")).isEqualTo(ZONES);
    assertThat(browser.texts(".network .label text"))
        .containsExactly("400 + 100", "50%", "400", "0%", "400", "0%");
    assertThat(browser.texts(".policies .missed"))
        .singleElement()
        .asString()
        .contains(
            "<b>least", "500 MW", "at least 900 MW", "$2,000/MW-year", "400 MW, for $800,000");
    assertThat(rows()).anyMatch(row -> row.startsWith("cavern 0|<img src=x>|500|5,000|10|"));

    // Each week stands for 26, so the second begins on day 182, and the year ends as it began.
    String level = "Level through the year";
    browser.showNumbers(level);
    String first = ".pair > " + figure(level) + ":first-child tbody tr";
    assertThat(browser.texts(first + " th"))
        .hasSize(17)
        .containsSubsequence("0", "7", "182", "364");
    assertThat(browser.texts(first + " td:nth-child(2)"))
        .startsWith("1,000")
        .contains("1,050")
        .endsWith("1,000");

    browser.showNumbers("Dispatch");
    assertThat(browser.column("Dispatch", "Demand response (MW)")).containsOnly("30");
    assertThat(browser.texts(figure("Dispatch") + " .key span"))
        .contains("Line losses", "gas 3", "gas 4")
        .doesNotContain("Imports");
    browser.click("#week option:nth-child(1)");
    browser.click("#zone option:nth-child(3)");
    assertThat(browser.texts(figure("Dispatch") + " h3"))
        .containsExactly("Dispatch: Week 1, __proto__");
    assertThat(browser.texts(figure("Dispatch") + " .key span"))
        .contains("gas 4", "Exports")
        .doesNotContain("gas 3");
    assertThat(browser.column("Dispatch", "Imports (MW)")).containsOnly("475", "190");
    assertThat(browser.column("Dispatch", "Demand response (MW)")).containsOnly("10");
    browser.showNumbers("Energy price");
    Plan plan = ((Outcome.Planned) SMALL.planned().outcome()).plan();
    assertThat(Double.parseDouble(browser.column("Energy price", "This zone ($/MWh)").get(5)))
        .isCloseTo(plan.prices().blocks().get(0).energyUsdPerMwh(1).at(5), within(0.005));
    browser.click("#zone option:nth-child(2)");
    assertThat(browser.column("Dispatch", "Exports (MW)")).containsOnly("−525", "−210");
    browser.assertSound();
  }

  @Test
  void pathwaySaysWhatItsBoundCoversAndLinksToItsPeriods() throws IOException {
    browser.open(perfect);
    assertThat(browser.texts("h1"))
        .containsExactly(
            "Build 8,800 MW of plant and 100 MW of lines by 2040, for $50 billion in present value");
    assertThat(browser.text()).contains("Foresight is perfect", "no plan costs under $49");
    assertThat(rows())
        .contains("gas 3|500|300", "cavern 0|5,000|7,400", "to __proto__|400|100|0|100");
    assertThat(browser.strings("return [...document.querySelectorAll('th a')].map((a) => a.href)"))
        .map(url -> Path.of(URI.create(url)).getParent())
        .containsExactly(perfect.resolve("2030"), perfect.resolve("2040"));

    browser.open(perfect.resolve("2040"));
    assertThat(browser.texts("header").get(0)).contains("Period 2040–2049", "RPS 20%");
    assertThat(browser.texts(".cards .figure")).contains("See the pathway");

    browser.open(myopic);
    assertThat(browser.text()).contains("Foresight is myopic").doesNotContain("Cost against bound");
    assertThat(browser.texts(".cards div"))
        .anyMatch(card -> card.startsWith("Widest gap of a period1"));

    browser.open(write(SMALL.pathway(Pathway.Foresight.PERFECT, "Period 2040: <b>no"), "none"));
    assertThat(browser.texts(".warning li")).containsExactly("Period 2040: <b>no");
  }

  @Test
  void studiesKeepPresentValuesApartFromAnnualCosts() throws IOException {
    StudyReports reports = new StudyReports(STORE);
    List<Entry> entries =
        List.of(
            new Entry(Role.MERIT_ORDER, perfect, null),
            new Entry(Role.UNIT_COMMITMENT, myopic, null));
    reports.write(new Comparison("case", entries, List.of()), home.resolve("comparison"));
    browser.open(home.resolve("comparison"));
    assertThat(rows())
        .contains(
            "Present value of cost ($ billion)|50|50",
            "2040–2049|3,000|3,000",
            "gas 3|800|800",
            "to __proto__|100|100");
    browser.click("section > .controls option:nth-child(2)");
    assertThat(browser.texts("section > div:not([hidden]) > figure h3"))
        .hasSize(2)
        .allMatch(title -> title.contains("2040–2049"));
    browser.assertSound();

    List<Sweep.Point> points =
        Stream.of(year, perfect)
            .map(
                folder ->
                    new Sweep.Point(
                        List.of(folder.getFileName().toString()),
                        List.of(new Entry(null, folder, null))))
            .toList();
    Sweep.Axis axis = new Sweep.Axis("scenario", List.of("year", "perfect"));
    reports.write(new Sweep("case", List.of(axis), points), home.resolve("sweep"));
    browser.open(home.resolve("sweep"));
    browser.showNumbers("Cost");
    assertThat(browser.column("Cost", "($ million/year)")).containsExactly("2,000", "–");
    browser.showNumbers("Present value of cost");
    assertThat(browser.column("Present value of cost", "($ billion)")).containsExactly("–", "50");
  }

  @Test
  void twoHundredClustersInSixZonesAreSummedAndFitInTenMegabytes() throws IOException {
    Result large = new SyntheticGrid(List.of("a", "b", "c", "d", "e", "f"), 200, 52).planned();
    // Only the file that the report reads: the others take long to write.
    Path folder = Files.createDirectory(home.resolve("large"));
    Files.writeString(folder.resolve("plan.json"), STORE.planJson(large));
    new PlanReport().publish(large, folder);
    assertThat(Files.size(folder.resolve(Html.FILE))).isLessThan(10_000_000);

    browser.open(folder);
    browser.showNumbers("Capacity");
    assertThat(browser.column("Capacity", "Technology"))
        .containsExactlyInAnyOrder(
            "Seasonal storage",
            "Gas",
            "Wind",
            "Batteries",
            "Solar",
            "Coal",
            "Nuclear",
            "Offshore wind",
            "Hydro",
            "Oil",
            "Biomass",
            "Geothermal");
    assertThat(rows()).contains("Gas|9,000");
    assertThat(browser.text()).contains("nearest 1 MW");

    assertThat(browser.strings(RANDOM_NETWORKS)).isEmpty();
    assertThat(
            browser.run(
                "return networkDrawing(PAGE.plan, 900, new Map(), 'c').node.querySelectorAll('.line').length"))
        .isEqualTo(2L);
  }

  /** Draws seeded networks like real ones, with an island, and returns what is wrong with them. */
  private static final String RANDOM_NETWORKS =
      """
      const random = seeded(7);
      return [2, 3, 5, 12, 30].flatMap((count) => [336, 1080].flatMap((room) => {
        const zones = Array.from({ length: count }, (_, z) => ({ name: `zone ${z}`, at: [random(), random()] }));
        const lines = zones.slice(count > 5 ? 1 : 0).flatMap((from, z, joined) => joined.slice(0, z)
          .sort((a, b) => between(a.at, from.at) - between(b.at, from.at)).slice(0, 1 + (z % 2))
          .map((to) => ({ ...PAGE.plan.lines[0], from: from.name, to: to.name })));
        const { node, unlabelled } = networkDrawing({ zones, lines }, room, new Map());
        const boxes = [...node.querySelectorAll("rect")].map((rect) => Object.fromEntries(
          ["x", "y", "width", "height"].map((key) => [key, +rect.getAttribute(key)])));
        const { width, height } = node.viewBox.baseVal;
        const wrong = (box) => boxes.some((other) => other !== box && overlap(box, other, 0))
          || !(box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height);
        return unlabelled || boxes.some(wrong) ? [`${count} zones in ${room} px`] : [];
      }));
      """;
}
