package org.headroom.importer.folder.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Pathway.Period;
import org.headroom.tables.Cell;
import org.headroom.tables.Range;
import org.jspecify.annotations.Nullable;

/** Reads the scenario's list of periods, and checks that each begins as the one before ends. */
final class PeriodsReader {
  private static final int MOST_PERIODS = 100;
  private static final int MOST_YEARS = 200;

  /** The keys that shape the pathway itself. */
  private static final List<ScenarioKey<?>> OF_THE_PATHWAY =
      List.of(ScenarioKeys.PERIODS, ScenarioKeys.FORESIGHT, ScenarioKeys.DISCOUNT_RATE);

  private PeriodsReader() {}

  /** Each period with its own scenario, or null for a case that has no periods. */
  static @Nullable Pathway<Setting> read(Section root, double wacc) {
    double rate = ScenarioKeys.DISCOUNT_RATE.in(root).orElse(wacc);
    Pathway.Foresight foresight = ScenarioKeys.FORESIGHT.in(root);
    Section list = ScenarioKeys.PERIODS.in(root);
    if (list.keys().size() > MOST_PERIODS) {
      root.cell(ScenarioKeys.PERIODS.name())
          .fault(
              "The list is past the limit of " + MOST_PERIODS + " periods.",
              "Let each period stand for more years.");
      return null;
    }
    List<Period<Setting>> periods = new ArrayList<>();
    Period<Setting> before = null;
    for (String position : list.keys()) {
      Section item = list.section(position);
      Period<Setting> period = period(item);
      boolean dated = hasYears(item);
      if (dated && before != null) {
        checkFollows(before, period, item.cell(ScenarioKeys.PERIOD_YEAR.name()));
      }
      before = dated ? period : null;
      periods.add(period);
    }
    list.rejectOtherKeys();
    return periods.isEmpty() ? null : new Pathway<>(rate, foresight, periods);
  }

  private static boolean hasYears(Section item) {
    return Stream.of(ScenarioKeys.PERIOD_YEAR, ScenarioKeys.PERIOD_YEARS)
        .allMatch(key -> item.cell(key.name()).number(Range.ORDINAL).isPresent());
  }

  private static Period<Setting> period(Section item) {
    int year = ScenarioKeys.PERIOD_YEAR.of(item).intValue();
    int years = ScenarioKeys.PERIOD_YEARS.of(item).intValue();
    if (years > MOST_YEARS) {
      item.cell(ScenarioKeys.PERIOD_YEARS.name())
          .fault(
              "A period of " + years + " years is past the limit of " + MOST_YEARS + ".",
              "Give how many years it lasts, not the year in which it ends.");
    }
    Section scenario = ScenarioKeys.PERIOD_SCENARIO.of(item);
    for (ScenarioKey<?> key : OF_THE_PATHWAY) {
      if (scenario.setting().has(key.parts())) {
        key.parentIn(scenario)
            .cell(key.name())
            .fault(
                "This is a key of the entire pathway, not of one period.",
                "Move it to the case's own scenario.");
      }
    }
    return new Period<>(year, years, scenario.setting());
  }

  private static void checkFollows(Period<Setting> before, Period<Setting> period, Cell year) {
    int end = before.year() + before.years();
    if (period.year() <= before.year()) {
      year.fault(
          "The period of %d follows that of %d.".formatted(period.year(), before.year()),
          "List the periods in rising order, each year once.");
    } else if (period.year() != end) {
      String problem =
          period.year() < end
              ? "The period of %d overlaps that of %d, which lasts to the end of %d."
                  .formatted(period.year(), before.year(), end - 1)
              : "The periods leave a hole: that of %d ends with %d, and the next begins in %d."
                  .formatted(before.year(), end - 1, period.year());
      year.fault(
          problem,
          "Begin this period in %d, or set years to %d in the one before."
              .formatted(end, period.year() - before.year()));
    }
  }

  /** A period's entire scenario: its own on top of the case's, which is then no pathway. */
  static Setting scenarioOf(Setting own, Setting entire, Setting defaults) {
    Setting merged = entire.mergedWith(own);
    for (ScenarioKey<?> key : OF_THE_PATHWAY) {
      if (merged.has(key.parts())) {
        Setting absent = defaults;
        for (String part : key.parts()) {
          absent = requireNonNull(absent.members().get(part));
        }
        merged = merged.mergedWith(absent.under(key.parts()));
      }
    }
    return merged;
  }
}
