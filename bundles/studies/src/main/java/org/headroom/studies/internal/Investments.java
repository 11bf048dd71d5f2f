package org.headroom.studies.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.storage.PeriodEntry;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanDocument.GeneratorEntry;
import org.headroom.tables.Figures;
import org.jspecify.annotations.Nullable;

/**
 * What a plan builds and retires. In a pathway each period has what it itself does.
 *
 * @param amounts in MW, or in MWh for energy capacity; what is absent is 0
 * @param longerStores those that have more energy capacity than their {@code storage_hours} give
 */
record Investments(Map<Item, Double> amounts, Set<String> longerStores) {
  /** What is done to a cluster or a line. */
  enum Kind {
    NEW_MW,
    NEW_STORAGE_MWH,
    NEW_LINE_MW,
    RETIRED_MW
  }

  /**
   * One decision of a plan.
   *
   * @param period its first year, or null outside a pathway
   */
  record Item(Kind kind, String name, @Nullable Integer period) {
    static final Comparator<Item> ORDER =
        Comparator.comparing(Item::kind)
            .thenComparing(Item::name)
            .thenComparingInt(item -> Objects.requireNonNullElse(item.period(), 0));
  }

  static Investments of(PlanDocument plan, List<PlanDocument> periods) {
    Map<Item, Double> amounts = new HashMap<>();
    for (GeneratorEntry plant : plan.generators()) {
      amounts.put(new Item(Kind.NEW_MW, plant.name(), null), plant.newMw());
      amounts.put(new Item(Kind.NEW_STORAGE_MWH, plant.name(), null), newStorageMwh(plant));
      amounts.put(
          new Item(Kind.RETIRED_MW, plant.name(), null), plant.retiredUnits() * plant.unitMw());
    }
    plan.lines()
        .forEach(line -> amounts.put(new Item(Kind.NEW_LINE_MW, line.name(), null), line.newMw()));
    for (PeriodEntry period : plan.periods()) {
      int year = period.year();
      for (PeriodEntry.Plant plant : period.generators()) {
        amounts.put(new Item(Kind.NEW_MW, plant.name(), year), plant.builtMw());
        amounts.put(new Item(Kind.NEW_STORAGE_MWH, plant.name(), year), plant.builtStorageMwh());
        amounts.put(new Item(Kind.RETIRED_MW, plant.name(), year), plant.retiredMw());
      }
      period
          .lines()
          .forEach(
              line -> amounts.put(new Item(Kind.NEW_LINE_MW, line.name(), year), line.builtMw()));
    }
    amounts.values().removeIf(amount -> amount <= 0);
    return new Investments(
        amounts,
        Stream.concat(Stream.of(plan), periods.stream())
            .flatMap(each -> each.generators().stream())
            .filter(plant -> plant.extraStorageMwh() > 0)
            .map(GeneratorEntry::name)
            .collect(Collectors.toSet()));
  }

  private static double newStorageMwh(GeneratorEntry plant) {
    Double total = plant.storageMwh();
    if (total == null || plant.newUnits() <= 0) {
      return 0;
    }
    double newShare = plant.newUnits() / (plant.keptUnits() + plant.newUnits());
    return Figures.significant(
        newShare * (total - plant.extraStorageMwh()) + plant.extraStorageMwh(), 12);
  }

  double of(Item item) {
    return amounts.getOrDefault(item, 0.0);
  }

  /**
   * All that any of these plans does, in order. A store's MWh are left out where they follow from
   * its MW in every plan.
   */
  static List<Item> items(List<StoredPlan.Totals> plans) {
    Set<String> longer =
        plans.stream()
            .flatMap(plan -> plan.investments().longerStores().stream())
            .collect(Collectors.toSet());
    return plans.stream()
        .flatMap(plan -> plan.investments().amounts().keySet().stream())
        .filter(item -> item.kind() != Kind.NEW_STORAGE_MWH || longer.contains(item.name()))
        .distinct()
        .sorted(Item.ORDER)
        .toList();
  }
}
