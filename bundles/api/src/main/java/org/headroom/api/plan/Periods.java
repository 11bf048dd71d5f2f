package org.headroom.api.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Inheritance;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.TransmissionLine;

/** Makes each period of a pathway an ordinary study, by giving it what the earlier ones left. */
public final class Periods {

  private Periods() {}

  /** How a warning or a reason that is about one period begins. */
  public static String prefix(int year) {
    return "Period " + year + ": ";
  }

  /**
   * Each period's sentences in one list. One that holds for every period stands once, with no
   * prefix.
   */
  public static List<String> joined(Pathway<?> pathway, List<List<String>> byPeriod) {
    Set<String> joined = new LinkedHashSet<>();
    for (int p = 0; p < byPeriod.size(); p++) {
      for (String sentence : byPeriod.get(p)) {
        boolean common =
            byPeriod.size() == pathway.periods().size()
                && byPeriod.stream().allMatch(own -> own.contains(sentence));
        joined.add(common ? sentence : prefix(pathway.periods().get(p).year()) + sentence);
      }
    }
    return List.copyOf(joined);
  }

  /**
   * The sentences that are about one period, without their prefix, and those that are about no one
   * period.
   */
  public static List<String> about(Pathway<?> pathway, int period, List<String> sentences) {
    String own = prefix(pathway.periods().get(period).year());
    return sentences.stream()
        .filter(
            sentence ->
                sentence.startsWith(own)
                    || pathway.periods().stream()
                        .noneMatch(other -> sentence.startsWith(prefix(other.year()))))
        .map(sentence -> sentence.startsWith(own) ? sentence.substring(own.length()) : sentence)
        .toList();
  }

  /**
   * The studies of the periods that have these schedules, and of the next one if there is one.
   *
   * @param schedules of the first periods, in order
   */
  public static List<Study> studies(Pathway<Study> pathway, List<Schedule> schedules) {
    List<Study> studies = new ArrayList<>();
    for (Pathway.Period<Study> period :
        pathway.periods().subList(0, Math.min(schedules.size() + 1, pathway.periods().size()))) {
      Map<String, Double> kept = new TreeMap<>();
      List<Inheritance.Vintage> plants = new ArrayList<>();
      List<Inheritance.Vintage> lines = new ArrayList<>();
      for (int q = 0; q < studies.size(); q++) {
        addPlants(studies.get(q), schedules.get(q), period.year(), plants, kept);
        addLines(studies.get(q), schedules.get(q), period.year(), lines);
      }
      studies.add(
          period.content().withInheritance(new Inheritance(period.year(), kept, plants, lines)));
    }
    return List.copyOf(studies);
  }

  private static void addPlants(
      Study earlier,
      Schedule schedule,
      int year,
      List<Inheritance.Vintage> alive,
      Map<String, Double> kept) {
    Inheritance before = requireNonNull(earlier.inheritance());
    for (int c = 0; c < earlier.clusters().size(); c++) {
      Generator plant = earlier.clusters().get(c).merged();
      Holding holding = schedule.fleet().get(c);
      kept.put(plant.name(), holding.kept());
      double units = holding.built() - before.ofPlant(plant.name()).amount();
      double extraMwh = holding.extraMwh() - before.ofPlant(plant.name()).extraMwh();
      double mw = units * plant.unitMw();
      double mwh = plant.isStorage() ? mw * plant.get(Trait.STORAGE_HOURS) + extraMwh : 0;
      double usd =
          1000
              * (mw * plant.get(Trait.CAPITAL_USD_PER_KW)
                  + mwh * plant.get(Trait.CAPITAL_USD_PER_KWH));
      double life = plant.get(Trait.LIFE_YEARS);
      if (isBuilt(units, holding.built()) && year < before.year() + life) {
        alive.add(
            new Inheritance.Vintage(
                plant.name(),
                before.year(),
                units,
                Math.max(0, extraMwh),
                annuity(earlier, usd, life)));
      }
    }
  }

  private static void addLines(
      Study earlier, Schedule schedule, int year, List<Inheritance.Vintage> alive) {
    Inheritance before = requireNonNull(earlier.inheritance());
    for (int l = 0; l < earlier.grid().lines().size(); l++) {
      TransmissionLine line = earlier.grid().lines().get(l);
      double mw = schedule.newLineMw().get(l) - before.ofLine(line.name()).amount();
      if (isBuilt(mw, schedule.newLineMw().get(l)) && year < before.year() + line.lifeYears()) {
        alive.add(
            new Inheritance.Vintage(
                line.name(),
                before.year(),
                mw,
                0,
                annuity(earlier, 1000 * mw * line.capitalUsdPerKw(), line.lifeYears())));
      }
    }
  }

  /** Whether the difference between two totals is more than their round-off. */
  private static boolean isBuilt(double added, double total) {
    return added > 1e-12 * total;
  }

  private static double annuity(Study study, double usd, double lifeYears) {
    return usd * study.scenario().system().capitalRecoveryFactor(lifeYears);
  }
}
