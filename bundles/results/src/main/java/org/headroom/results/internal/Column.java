package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.model.Reserve;
import org.headroom.api.plan.Quantity;

/**
 * An hourly column, as the CSV files and the traces both have it.
 *
 * @param value NaN where there is none
 * @param derived whether it follows from the study and the other columns
 */
record Column<T>(String name, Hourly<T> value, boolean derived) {
  /** A value for each hour, from 0. */
  interface Hourly<T> {
    double at(T of, int hour);
  }

  static final String UNSERVED = "unserved_mw";
  static final String PRICE = "price_usd_per_mwh";
  static final List<Column<ClusterBlock>> DISPATCH = dispatch();
  static final List<Column<SystemBlock>> SYSTEM = system();

  static String price(Reserve product) {
    return product.key() + "_" + PRICE;
  }

  static String shortfall(Reserve product) {
    return product.key() + "_shortfall_mw";
  }

  private static List<Column<ClusterBlock>> dispatch() {
    List<Column<ClusterBlock>> columns = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      columns.add(
          new Column<>(quantity.column(), (cluster, hour) -> cluster.at(quantity, hour), false));
      if (quantity == Quantity.QUICK_START_MW) {
        columns.add(new Column<>("curtailed_mw", ClusterBlock::curtailedMw, true));
      }
    }
    return List.copyOf(columns);
  }

  private static List<Column<SystemBlock>> system() {
    List<Column<SystemBlock>> columns = new ArrayList<>();
    columns.add(new Column<>("weight", (system, hour) -> system.block().weight(), true));
    columns.add(
        new Column<>(
            "demand_mw",
            (system, hour) -> Operation.rounded(system.block().demandMw().at(hour)),
            true));
    columns.add(
        new Column<>(UNSERVED, (system, hour) -> system.schedule().unservedMw().at(hour), false));
    for (Reserve product : Reserve.values()) {
      columns.add(
          new Column<>(
              product.key() + "_required_mw",
              (system, hour) -> system.requiredMw(product, hour),
              true));
      columns.add(
          new Column<>(
              shortfall(product),
              (system, hour) -> system.schedule().shortfallAt(product, hour),
              false));
    }
    columns.add(
        new Column<>(
            PRICE,
            (system, hour) ->
                system.prices() == null ? Double.NaN : system.prices().energyUsdPerMwh().at(hour),
            false));
    for (Reserve product : Reserve.values()) {
      columns.add(
          new Column<>(
              price(product),
              (system, hour) ->
                  system.prices() == null ? Double.NaN : system.prices().reserveAt(product, hour),
              false));
    }
    return List.copyOf(columns);
  }
}
