package org.headroom.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.report.internal.Browser.figure;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.api.model.AppliedFamily;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.model.Series;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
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

/** The pages, as a browser shows them. */
class ReportTest {
  private static final List<String> HOSTILE =
      List.of("<script>", "</script><img src=x>", "=1+1", "<!--", "__proto__", "{a|b} @@code@@");
  private static final Synthetic SYSTEM = new Synthetic(HOSTILE, 2, 2);
  private static final Result PLAN = SYSTEM.planned(2e9, true);
  private static final ResultStore STORE = new ResultStore();

  @TempDir static Path home;
  private static Browser browser;
  private static Path cheap;
  private static Path expensive;
  private static Path infeasible;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser();
    STORE.addPublisher(new PlanReport());
    cheap = write(PLAN, "rps=0.2 #1 50%+?");
    expensive = write(SYSTEM.planned(3e9, false), "expensive");
    infeasible = write(SYSTEM.infeasible("The cap of <b>1 Mt</b> is too low."), "none");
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

  private static List<String> rounded(Series series, double factor, int stepMw) {
    return IntStream.range(0, series.length())
        .mapToObj(hour -> Math.round(factor * series.at(hour) / stepMw) * stepMw)
        .map(mw -> String.format(Locale.US, "%,d", mw).replace('-', '−'))
        .toList();
  }

  private static Series hours(Result result, int block, int cluster, Quantity quantity) {
    Outcome.Planned planned = (Outcome.Planned) result.outcome();
    return planned
        .plan()
        .schedule()
        .blocks()
        .get(block)
        .clusters()
        .get(cluster)
        .hourly()
        .get(quantity);
  }

  private static List<String> windColours() {
    return browser.strings(
        """
        return [...new Set([...document.querySelectorAll(".swatch")]
          .filter((e) => e.parentNode.textContent === "wind").map((e) => e.style.color))]
        """);
  }

  @Test
  void planOpensOnItsAnswerAndHasEveryChart() {
    browser.open(cheap);
    assertThat(browser.texts("h1"))
        .containsExactly("Build 15 GW and retire 6,000 MW, for $2,000 million a year in all");
    assertThat(browser.texts(".cards .figure")).contains("0.500%", "$12.50/MWh");
    assertThat(String.join(" ", browser.texts("body"))).contains("drives the build");
    assertThat(browser.texts(".warning li")).contains("A warning about <script>");
    assertThat(windColours()).containsExactly("rgb(86, 180, 233)");
    assertThat(browser.strings("return [...charts.keys()].map((e) => e.parentNode.dataset.title)"))
        .contains(
            "Capacity",
            "Energy",
            "Cost by year",
            "CO₂ by year",
            "Unserved energy by year",
            "Dispatch",
            "Units on line",
            "Stored energy",
            "Energy price",
            "Reserve prices",
            "Net load duration",
            "Price duration",
            "Maintenance calendar",
            "Revenue and cost",
            "Cost against bound");

    // Of 100 MW, three quarters must spin. Six clusters hold 30 MW each, and 7 MW of quick start.
    browser.showNumbers("Secondary reserve up");
    assertThat(browser.column("Secondary reserve up", "Required (MW)")).containsOnly("75");
    assertThat(browser.column("Secondary reserve up", "Held (MW)")).containsOnly("180");
    browser.showNumbers("Tertiary and secondary up");
    assertThat(browser.column("Tertiary and secondary up", "Required (MW)")).containsOnly("200");
    assertThat(browser.column("Tertiary and secondary up", "Held (MW)")).containsOnly("222");

    Object sizeOnPaper =
        browser.run(
            """
            dispatchEvent(new Event("beforeprint"));
            return document.querySelector(arguments[0]).getAttribute("width")
            """,
            figure("Dispatch") + " svg");
    assertThat(sizeOnPaper).isEqualTo("700");
  }

  @Test
  void weekSelectorChangesTheChartAndItsNumbers() {
    browser.open(cheap);
    browser.showNumbers("Dispatch");
    assertThat(browser.column("Dispatch", "Unserved (MW)").get(17)).isEqualTo("250");
    List<String> before = browser.shapes("Dispatch");

    browser.click("#week option:nth-child(3)");
    assertThat(browser.texts(figure("Dispatch") + " h3"))
        .containsExactly("Dispatch: Year 2, block 3");
    assertThat(browser.shapes("Dispatch")).isNotEmpty().isNotEqualTo(before);
    assertThat(browser.column("Dispatch", "=1+1 (MW)"))
        .isEqualTo(rounded(hours(PLAN, 2, 4, Quantity.OUTPUT_MW), 1, 1));
    assertThat(browser.column("Dispatch", "battery, charging (MW)"))
        .isEqualTo(rounded(hours(PLAN, 2, 1, Quantity.CHARGE_MW), -1, 1));
    Series wind = PLAN.study().blocks().get(2).profile("wind");
    Series used = hours(PLAN, 2, 0, Quantity.OUTPUT_MW);
    assertThat(browser.column("Dispatch", "Curtailed (MW)"))
        .isEqualTo(rounded(Series.of(wind.length(), t -> 1e4 * wind.at(t) - used.at(t)), 1, 1));

    // Each area stands on those below it, so the last, which is curtailment, ends at their sum.
    List<String> topAndSum =
        browser.strings(
            """
            const chart = charts.get(document.querySelector(arguments[0]));
            const areas = chart.getModel().getSeries().filter((each) => each.get("stack") === "up");
            const data = areas.at(-1).getData();
            return [data.get(data.getCalculationInfo("stackResultDimension"), 9),
              sum(areas.map((each) => each.getRawValue(9)))]
            """,
            figure("Dispatch") + " .plot");
    assertThat(topAndSum.get(0)).isEqualTo(topAndSum.get(1));
    browser.assertSound();
  }

  @Test
  void hostileNamesStayTextInChartsTooltipsAndDownloads() {
    browser.open(cheap);
    assertThat(browser.texts(figure("Capacity") + " svg text")).containsAll(HOSTILE);
    assertThat(browser.texts(figure("Dispatch") + " .key span")).containsAll(HOSTILE);
    browser.click(figure("Dispatch") + " .plot");
    browser.click(figure("Dispatch") + " .plot:has(.tip)");
    assertThat(browser.texts(figure("Dispatch") + " .tip span")).containsAll(HOSTILE);
    browser.assertSound();

    Object saved =
        browser.run(
            """
            let saved;
            URL.createObjectURL = (blob) => ((saved = blob), "");
            HTMLAnchorElement.prototype.click = () => {};
            document.querySelector(".sheet button").click();
            return saved.text();
            """);
    assertThat(saved).asString().contains("\n\"'=1+1\",\"'=1+1\",1500,500,1000,");
  }

  @Test
  void resultsWithNoPricesOrNoPlanSaySo() {
    browser.open(expensive);
    assertThat(browser.text()).contains("has no prices").doesNotContain("Price duration");
    browser.open(infeasible);
    assertThat(browser.texts("h1")).containsExactly("No plan meets every rule");
    assertThat(browser.texts(".warning li")).containsExactly("The cap of <b>1 Mt</b> is too low.");
  }

  @Test
  void comparisonShowsTheSameWeekUnderEachModel() throws IOException {
    List<Entry> entries =
        List.of(
            new Entry(Role.MERIT_ORDER, cheap, null),
            new Entry(Role.UNIT_COMMITMENT, expensive, null),
            new Entry(Role.OPERATED, infeasible, null),
            new Entry(Role.OPERATED_RELAXED, null, "It ran out of time."));
    Path folder = home.resolve("comparison");
    new StudyReports(STORE).write(new Comparison("</title>", entries, HOSTILE), folder);
    browser.open(folder);
    assertThat(browser.texts(".finding li")).isEqualTo(HOSTILE);
    assertThat(browser.text()).contains("It ran out of time.", "is too low.");
    assertThat(browser.texts(".sheet tbody tr:first-child > *"))
        .containsExactly("Cost ($ million/year)", "2,000", "3,000", "–", "–");
    assertThat(windColours()).containsExactly("rgb(86, 180, 233)");
    assertThat(browser.strings("return [...document.querySelectorAll('dt a')].map((a) => a.href)"))
        .map(url -> Path.of(URI.create(url)).getParent())
        .containsExactly(cheap, expensive, infeasible);

    List<String> before = browser.shapes("Unit commitment");
    browser.click("#week option:nth-child(1)");
    assertThat(browser.texts("figure h3"))
        .contains("Merit order: Year 1, block 1", "Unit commitment: Year 1, block 1");
    assertThat(browser.shapes("Unit commitment")).isNotEqualTo(before);
  }

  @Test
  void sweepOfOneAxisOutlivesAMissingResult() throws IOException {
    List<Sweep.Point> points =
        List.of(
            new Sweep.Point(List.of("<script>"), List.of(new Entry(null, cheap, null))),
            new Sweep.Point(List.of("=1+1"), List.of(new Entry(null, home.resolve("gone"), null))));
    Sweep.Axis axis = new Sweep.Axis("scenario", List.of("<script>", "=1+1"));
    Path folder = home.resolve("line");
    new StudyReports(STORE).write(new Sweep("case", List.of(axis), points), folder);
    browser.open(folder);
    browser.showNumbers("Cost");
    assertThat(browser.column("Cost", "($ million/year)")).containsExactly("2,000", "–");
    assertThat(browser.texts(".warning li"))
        .containsExactly("scenario =1+1: Its result in gone is missing or damaged.");
    assertThat(windColours()).containsExactly("rgb(86, 180, 233)");
  }

  @Test
  void sweepOfThreeAxesThatComparesIsShownSliceBySlice() throws IOException {
    List<String> values = List.of("0", "1");
    List<Sweep.Point> points = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      points.add(
          new Sweep.Point(
              List.of(values.get(i / 4), values.get(i / 2 % 2), values.get(i % 2)),
              List.of(
                  new Entry(Role.UNIT_COMMITMENT, i == 3 ? expensive : cheap, null),
                  new Entry(Role.OPERATED, i == 6 ? infeasible : expensive, null))));
    }
    List<Sweep.Axis> axes =
        List.of("a", "b", "c").stream().map(key -> new Sweep.Axis(key, values)).toList();
    Path folder = home.resolve("cube");
    new StudyReports(STORE).write(new Sweep("case", axes, points), folder);
    browser.open(folder);
    assertThat(browser.texts(".sheet tbody tr")).hasSize(16);
    String extra = "Extra cost of the merit-order fleet";
    browser.showNumbers(extra);
    assertThat(browser.column(extra, "b 1 (%)")).containsExactly("50", "–");
    browser.showNumbers("Cost");
    assertThat(browser.column("Cost", "b 1 ($ million/year)")).containsExactly("2,000", "2,000");
    browser.click(".controls label:nth-child(2) option:nth-child(2)");
    assertThat(browser.column("Cost", "b 1 ($ million/year)")).containsExactly("3,000", "2,000");
    browser.assertSound();
  }

  @Test
  void twelveYearsOfTwentyFourClustersFitInFiveMegabytesAndStateTheirRounding() throws IOException {
    List<String> thermal = IntStream.range(0, 22).mapToObj(i -> "plant " + i).toList();
    Result large = new Synthetic(thermal, 12, 52).planned(2e9, true);
    // Only the two files that the report reads: the others take long to write.
    Path folder = Files.createDirectory(home.resolve("large"));
    Files.writeString(folder.resolve("plan.json"), STORE.planJson(large));
    List<String> lines = Files.readAllLines(cheap.resolve("system.csv"));
    Files.writeString(
        folder.resolve("system.csv"),
        lines.get(0) + "\n" + (lines.get(1) + "\n").repeat(12 * 52 * Synthetic.HOURS));
    new PlanReport().publish(large, folder);
    assertThat(Files.size(folder.resolve(Html.FILE))).isLessThan(5_000_000);

    browser.open(folder);
    browser.click("#week option:last-child");
    browser.showNumbers("Dispatch");
    int stepMw = Integer.parseInt(browser.text().replaceAll("(?s).*nearest (\\d+) MW.*", "$1"));
    assertThat(stepMw).isGreaterThan(1);
    assertThat(browser.column("Dispatch", "plant 21 (MW)"))
        .isEqualTo(rounded(hours(large, 623, 23, Quantity.OUTPUT_MW), 1, stepMw));
  }

  @Test
  void replacesItsOwnReportButSetsAsideAnother() throws IOException {
    Path folder = Files.createDirectory(home.resolve("mine"));
    Files.writeString(folder.resolve("report.html"), "mine");
    write(PLAN, "mine");
    write(SYSTEM.infeasible("The second run."), "mine");
    assertThat(folder.resolve("report.html")).content().contains("The second run.");
    assertThat(folder.resolve("report.html.old")).hasContent("mine");
    assertThat(folder.resolve("report.html.old.old")).doesNotExist();
  }

  @Test
  void namesAConstraintFamilyAndStacksItsSupply() throws IOException {
    Plan plain = ((Outcome.Planned) PLAN.outcome()).plan();
    Schedule base = plain.schedule();
    FamilySettings settings = new FamilySettings(Map.of("max_mw", 800.0), Map.of(), Map.of());
    AppliedFamily family =
        new AppliedFamily(new FamilyId("<b>tie", "1.0.0", "sha256:ab"), settings);
    Series supply = Series.of(Synthetic.HOURS, hour -> hour % 2 == 0 ? 700 : -300);
    Contribution own =
        new Contribution(
            family,
            5e6,
            Map.of("link_mw", 700.0),
            Collections.nCopies(base.blocks().size(), Map.of(Contribution.SUPPLY, supply)));
    Schedule schedule =
        new Schedule(
            base.fleet(),
            base.blocks(),
            base.rpsShortfallMwh(),
            base.costsUsd(),
            null,
            List.of(own),
            Set.of());
    Plan plan =
        new Plan(plain.status(), schedule, plain.lowerBoundUsd(), "dice", 3, List.of(), List.of());

    browser.open(
        write(
            new Result(PLAN.provenance(), PLAN.study(), new Outcome.Planned(plan), null),
            "family"));

    assertThat(browser.texts(".callout.finding li"))
        .first()
        .asString()
        .startsWith("<b>tie 1.0.0, max_mw = 800, link_mw 700");
    assertThat(browser.text()).contains("<b>tie, load");
  }
}
