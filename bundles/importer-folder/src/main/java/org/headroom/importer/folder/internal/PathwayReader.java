package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Limits;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Pathway.Period;
import org.headroom.api.model.Scenario;
import org.headroom.tables.ByPeriod;
import org.headroom.tables.Findings;

/**
 * Reads each period of a pathway as a case of its own. What is found in every period is reported
 * once, and anything else under its period's year.
 */
final class PathwayReader {
  private final Pathway<Setting> pathway;
  private final Limits limits;

  /** Those of each period that has been read. */
  private final List<Findings> findings = new ArrayList<>();

  PathwayReader(Pathway<Setting> pathway, Limits limits) {
    this.pathway = pathway;
    this.limits = limits;
  }

  /**
   * The periods.
   *
   * @param merged the case's own scenario
   * @param own the same, as it was read
   */
  Pathway<CaseContent> read(Setting merged, Scenario own, Setting defaults, CaseTables tables)
      throws BadInputException {
    List<Period<CaseContent>> periods = new ArrayList<>();
    long hours = 0;
    for (Period<Setting> period : pathway.periods()) {
      Findings found = new Findings();
      findings.add(found);
      Setting scenario = PeriodsReader.scenarioOf(period.content(), merged, defaults);
      Settings settings = SettingsReader.read(scenario, found);
      PeriodChanges.checkScenario(own, settings.scenario(), new Section(scenario, "", found));
      CaseTables ofPeriod =
          new CaseTables(tables, keyInCase(period.content(), findings.size()), found);
      CaseContent content =
          CaseContent.read(
              scenario,
              settings,
              ofPeriod,
              limits,
              new CaseContent.Position(period.year(), hours),
              found);
      hours += content.hours();
      periods.add(new Period<>(period.year(), period.years(), content));
    }
    throwIfFaults();
    for (int p = 1; p < periods.size(); p++) {
      new PeriodChanges(periods.get(p - 1), periods.get(p), findings.get(p)).check();
    }
    throwIfFaults();
    Pathway<CaseContent> read = new Pathway<>(pathway.discountRate(), pathway.foresight(), periods);
    UnusedCells.warn(read.contents(), true);
    boolean waccDiscounts =
        ScenarioKeys.DISCOUNT_RATE.in(new Section(merged, "", new Findings())).isEmpty();
    for (int p = 0; p < periods.size(); p++) {
      UnusedKeys.warn(periods.get(p).content(), read.contents(), waccDiscounts, findings.get(p));
    }
    return read;
  }

  /** A table is named by the period's own scenario, or else by the case's. */
  private static UnaryOperator<List<String>> keyInCase(Setting own, int position) {
    List<String> prefix =
        List.of(
            ScenarioKeys.PERIODS.name(),
            Integer.toString(position),
            ScenarioKeys.PERIOD_SCENARIO.name());
    return key -> own.has(key) ? Stream.concat(prefix.stream(), key.stream()).toList() : key;
  }

  private void throwIfFaults() throws BadInputException {
    List<Fault> faults = ByPeriod.faults(pathway, findings.stream().map(Findings::faults).toList());
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
  }

  /** The warnings or the notices: those about the case's own scenario, and then the periods'. */
  List<String> remarks(Findings ofCase, Function<Findings, List<String>> kind) {
    List<String> common = kind.apply(ofCase);
    List<List<String>> byPeriod =
        findings.stream()
            .map(kind)
            .map(all -> all.stream().filter(remark -> !common.contains(remark)).toList())
            .toList();
    return Stream.concat(common.stream(), ByPeriod.sentences(pathway, byPeriod).stream()).toList();
  }
}
