package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.plan.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a column of a result. The CSV files, the traces and the reader all follow
 * from these lists, and a test holds the schema and the docs to them.
 *
 * @param value NaN where there is none
 */
record Column<T>(String name, Hourly<T> value, Kind kind) {
  /** A value for each hour, from 0. */
  interface Hourly<T> {
    double at(T of, int hour);
  }

  /** What a reader does with the column. */
  enum Kind {
    /** A decision of the plan. A file that lacks the column has 0 there. */
    DECISION,
    /** It follows from the study and the decisions, and is checked against them. */
    DERIVED,
    /** It is blank in a plan without prices. */
    PRICE
  }

  /**
   * The columns that every release has written. A file may lack any other, so this list never
   * grows.
   */
  private static final Pattern REQUIRED =
      Pattern.compile(
          "output_mw|units_on|starts|stops|quick_start_mw|curtailed_mw|charge_mw|stored_mwh"
              + "|(primary|secondary)_(up|down)_mw|units_out|units_beginning"
              + "|weight|demand_mw|unserved_mw|price_usd_per_mwh"
              + "|((primary|secondary)_(up|down)|tertiary)_(required|shortfall)_mw");

  static final Column<ClusterBlock> UNITS_OUT =
      new Column<>("units_out", (cluster, hour) -> cluster.schedule().out(), Kind.DECISION);
  static final Column<ClusterBlock> UNITS_BEGINNING =
      new Column<>(
          "units_beginning", (cluster, hour) -> cluster.schedule().beginning(), Kind.DECISION);
  static final Column<SystemBlock> UNSERVED =
      new Column<>(
          "unserved_mw", (system, hour) -> system.schedule().unservedMw().at(hour), Kind.DECISION);
  static final Column<SystemBlock> PRICE =
      new Column<>(
          "price_usd_per_mwh",
          (system, hour) ->
              system.prices() == null ? Double.NaN : system.prices().energyUsdPerMwh().at(hour),
          Kind.PRICE);

  static final Column<ClusterBlock> START =
      new Column<>("start_mwh", (cluster, hour) -> cluster.schedule().startMwh(), Kind.DECISION);
  static final Column<LineBlock> FORWARD =
      new Column<>("forward_mw", LineBlock::forwardMw, Kind.DECISION);
  static final Column<LineBlock> BACKWARD =
      new Column<>("backward_mw", LineBlock::backwardMw, Kind.DECISION);

  static final List<Column<LineBlock>> FLOWS = List.of(FORWARD, BACKWARD);
  static final List<Column<PolicyBlock>> MARGINS =
      List.of(
          new Column<>("firm_mw", PolicyBlock::firmMw, Kind.DERIVED),
          new Column<>("required_mw", PolicyBlock::requiredMw, Kind.DERIVED),
          priceFrom(PolicyBlock::marginUsdPerMwh));
  static final List<Column<ClusterBlock>> DISPATCH = dispatch();
  static final List<Column<ClusterBlock>> MAINTENANCE = List.of(UNITS_OUT, UNITS_BEGINNING);
  static final List<Column<SystemBlock>> SYSTEM = system();

  boolean required() {
    return REQUIRED.matcher(name).matches();
  }

  static Column<SystemBlock> price(Reserve product) {
    return new Column<>(
        product.key() + "_" + PRICE.name(),
        (system, hour) ->
            system.prices() == null ? Double.NaN : system.prices().reserveAt(product, hour),
        Kind.PRICE);
  }

  static Column<SystemBlock> shortfall(Reserve product) {
    return new Column<>(
        product.key() + "_shortfall_mw",
        (system, hour) -> system.schedule().shortfallAt(product, hour),
        Kind.DECISION);
  }

  /** The header of a step of demand response, counted from 0. */
  static String response(int step) {
    return "response_" + (step + 1) + "_mw";
  }

  private static <T> List<Column<T>> responses(Grid grid, Function<T, ZoneBlock> zone) {
    return IntStream.range(0, grid.demandResponse().size())
        .mapToObj(
            step ->
                new Column<T>(
                    response(step),
                    (of, hour) -> zone.apply(of).schedule().responseMw().get(step).at(hour),
                    Kind.DECISION))
        .toList();
  }

  static List<Column<ZoneBlock>> zones(Grid grid) {
    List<Column<ZoneBlock>> columns = new ArrayList<>();
    columns.add(
        new Column<>(
            "demand_mw",
            (zone, hour) -> zone.precision().mw(zone.demandMw().at(hour)),
            Kind.DERIVED));
    columns.add(
        new Column<>(
            UNSERVED.name(), (zone, hour) -> zone.schedule().unservedMw().at(hour), Kind.DECISION));
    columns.addAll(responses(grid, zone -> zone));
    columns.add(priceFrom(ZoneBlock::priceUsdPerMwh));
    return columns;
  }

  private static <T> Column<T> priceFrom(Function<T, @Nullable Series> prices) {
    return new Column<>(
        PRICE.name(),
        (of, hour) -> {
          Series series = prices.apply(of);
          return series == null ? Double.NaN : series.at(hour);
        },
        Kind.PRICE);
  }

  /**
   * The system's columns, then its demand response if it has no zones, then the columns of
   * constraint families, by their headers.
   */
  static List<Column<SystemBlock>> systemWith(Grid grid, Collection<String> contributed) {
    List<Column<SystemBlock>> columns = new ArrayList<>(SYSTEM);
    if (grid.zones().isEmpty()) {
      columns.addAll(responses(grid, system -> system.zones().get(0)));
    }
    for (String name : contributed) {
      columns.add(
          new Column<>(
              name,
              (system, hour) -> requireNonNull(system.contributed().get(name)).at(hour),
              Kind.DECISION));
    }
    return columns;
  }

  private static List<Column<ClusterBlock>> dispatch() {
    List<Column<ClusterBlock>> columns = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      columns.add(
          new Column<>(
              quantity.column(), (cluster, hour) -> cluster.at(quantity, hour), Kind.DECISION));
      if (quantity == Quantity.QUICK_START_MW) {
        columns.add(new Column<>("curtailed_mw", ClusterBlock::curtailedMw, Kind.DERIVED));
      }
    }
    return List.copyOf(columns);
  }

  private static List<Column<SystemBlock>> system() {
    List<Column<SystemBlock>> columns = new ArrayList<>();
    columns.add(new Column<>("weight", (system, hour) -> system.block().weight(), Kind.DERIVED));
    columns.add(
        new Column<>(
            "demand_mw",
            (system, hour) -> system.precision().mw(system.block().demandMw().at(hour)),
            Kind.DERIVED));
    columns.add(UNSERVED);
    for (Reserve product : Reserve.values()) {
      columns.add(
          new Column<>(
              product.key() + "_required_mw",
              (system, hour) -> system.requiredMw(product, hour),
              Kind.DERIVED));
      columns.add(shortfall(product));
    }
    columns.add(PRICE);
    Stream.of(Reserve.values()).map(Column::price).forEach(columns::add);
    return List.copyOf(columns);
  }
}
