package org.headroom.importer.folder.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.headroom.importer.folder.internal.NamedRows.Entry;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;

/**
 * Keeps a store with no hours from becoming a generator that needs no fuel. Ordinary generators may
 * have 0 hours too, so a row counts as a store only if something else shows that it is one.
 */
final class EmptyStores {
  private static final Trait HOURS = Trait.STORAGE_HOURS;
  private static final Pattern NAME_OF_A_STORE =
      Pattern.compile("batter|speicher|pumped|(?<![a-z])(?:storage|store|bess|li.?ion)(?![a-z])");

  private final Set<String> storageTechnologies;

  /** Whether rows that are plainly no stores leave the hours blank, so that a 0 marks a store. */
  private final boolean onlyStoresGiveHours;

  private EmptyStores(List<Plant> plants) {
    storageTechnologies =
        plants.stream()
            .collect(Collectors.groupingBy(plant -> plant.unit().technology()))
            .entrySet()
            .stream()
            .filter(rows -> areAllLikeStores(rows.getValue()))
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    onlyStoresGiveHours =
        plants.stream().anyMatch(plant -> !plant.has(HOURS))
            && plants.stream()
                .filter(plant -> !plant.unit().isStorage() && !isFree(plant))
                .noneMatch(plant -> plant.has(HOURS));
  }

  /** One technology may serve a table of every kind of plant, and then says nothing of a row. */
  private static boolean areAllLikeStores(List<Plant> rows) {
    Set<Double> costsOfStores =
        rows.stream()
            .map(Plant::unit)
            .filter(Generator::isStorage)
            .map(unit -> unit.get(Trait.VARIABLE_OM_USD_PER_MWH))
            .collect(Collectors.toSet());
    return rows.stream()
        .allMatch(
            row ->
                !row.namesEnergySource()
                    && costsOfStores.contains(row.unit().get(Trait.VARIABLE_OM_USD_PER_MWH)));
  }

  /** The plants, with each store of 0 hours marked as {@link Generator#isEmptyStore}. */
  static List<Plant> resolve(List<Plant> plants) {
    return plants.stream().map(new EmptyStores(plants)::resolve).toList();
  }

  private Plant resolve(Plant plant) {
    Generator unit = plant.unit();
    if (unit.maxStorageHours() > 0 || plant.namesEnergySource()) {
      return plant;
    }
    String name = Names.quote(unit.name());
    if (unit.isEmptyStore() || hadHours(plant) || (plant.has(HOURS) && looksLikeAStore(plant))) {
      plant
          .cell(HOURS)
          .warn(
              name + " is storage of 0 hours, so it gives no energy, reserve or firm capacity.",
              "If it is an ordinary generator, leave its storage_hours and round_trip_efficiency blank.");
      return unit.isEmptyStore() ? plant : emptied(plant);
    }
    if (unit.get(Trait.ROUND_TRIP_EFFICIENCY) < 1 && isFree(plant)) {
      plant
          .cell(HOURS)
          .fault(
              name
                  + " has a round-trip efficiency but no storage_hours, so it would generate for nothing.",
              "Give its hours, or leave round_trip_efficiency blank.");
    } else if (!plant.has(HOURS) && storageTechnologies.contains(unit.technology())) {
      plant
          .cell(HOURS)
          .warn(
              name
                  + " has no storage_hours, though others of its technology have, so it generates without charging.",
              "Give its hours, or a technology of its own.");
    }
    return plant;
  }

  /** A store that returns nothing of what it takes in is marked as one, even if it was lossless. */
  private static Plant emptied(Plant plant) {
    Generator unit = plant.unit();
    return new Plant(
        unit.withTraits(unit.traits().with(HOURS, 0).with(Trait.ROUND_TRIP_EFFICIENCY, 0)),
        plant.row(),
        plant.technology());
  }

  /** Whether its 0 replaces hours that its row or its technology gives. */
  private static boolean hadHours(Plant plant) {
    Entry technology = plant.technology();
    return isPositive(plant.row().row().cell(HOURS.column()))
        || (technology != null && isPositive(technology.cell(HOURS.column())));
  }

  private boolean looksLikeAStore(Plant plant) {
    Generator unit = plant.unit();
    return storageTechnologies.contains(unit.technology())
        || unit.grid().inflow() != null
        || NAME_OF_A_STORE.matcher(Names.key(unit.name() + " " + unit.technology())).find()
        || (onlyStoresGiveHours && isFree(plant));
  }

  private static boolean isFree(Plant plant) {
    return !plant.namesEnergySource() && plant.unit().get(Trait.VARIABLE_OM_USD_PER_MWH) <= 0;
  }

  private static boolean isPositive(Cell cell) {
    return cell.peek().orElse(0) > 0;
  }
}
