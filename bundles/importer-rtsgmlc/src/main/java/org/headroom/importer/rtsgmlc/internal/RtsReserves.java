package org.headroom.importer.rtsgmlc.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Range;
import org.headroom.tables.Row;

/** Maps the reserve products to the model's, and fits their hourly series to its formula. */
final class RtsReserves {
  /** Products that respond within this time are primary, and the rest secondary. */
  private static final double PRIMARY_SECONDS = 300;

  private record Product(
      String name, Reserve reserve, double seconds, Set<String> eligible, double fixedMw) {}

  private final Source source;
  private final List<Product> products = new ArrayList<>();

  RtsReserves(Source source) throws BadInputException {
    this.source = source;
    List<String> text = List.of("reserve_product", "eligible_device_subcategories", "direction");
    for (Row row :
        source.rows("reserves.csv", text, List.of("timeframe_(sec)", "requirement_(mw)"))) {
      double seconds = row.cell("timeframe_(sec)").number(Range.POSITIVE).orElse(1);
      Cell direction = row.cell("direction");
      if (!Names.key(direction.text()).matches("up|down")) {
        direction.fault(Names.quote(direction.text()) + " is no direction.", "Write Up or Down.");
        continue;
      }
      products.add(
          new Product(
              row.cell("reserve_product").text(),
              Reserve.valueOf(
                  (seconds <= PRIMARY_SECONDS ? "PRIMARY_" : "SECONDARY_")
                      + direction.text().toUpperCase(Locale.ROOT)),
              seconds,
              Pattern.compile("[(),;]")
                  .splitAsStream(row.cell("eligible_device_subcategories").text())
                  .map(Names::key)
                  .collect(Collectors.toSet()),
              row.cell("requirement_(mw)").numberOr(Range.NOT_NEGATIVE, 0)));
    }
  }

  /** The minutes of ramping that a category may offer: the shortest of its products, or 0. */
  double minutes(String category, Reserve up, Reserve down) {
    return products.stream()
        .filter(
            product ->
                (product.reserve() == up || product.reserve() == down)
                    && product.eligible().contains(Names.key(category)))
        .mapToDouble(product -> product.seconds() / 60)
        .min()
        .orElse(0);
  }

  /** The scenario's settings, given demand and the MW that generators with a profile offer. */
  List<String> settings(Series demand, Series variable, List<String> notes)
      throws BadInputException {
    List<String> settings = new ArrayList<>(List.of("reserves.offline_share=0"));
    for (Reserve reserve : Reserve.values()) {
      List<Product> own =
          products.stream().filter(product -> product.reserve() == reserve).toList();
      if (own.isEmpty()) {
        continue;
      }
      List<Series> needs = new ArrayList<>();
      for (Product product : own) {
        needs.add(
            source
                .series(product.name(), "requirement", product.name())
                .orElseGet(() -> Series.of(demand.length(), t -> product.fixedMw())));
      }
      Series need = Source.sum(needs);
      Fit fit = Fit.of(need, demand, variable);
      List<String> keys = List.of("fixed_mw", "demand_share", "output_share");
      for (int k = 0; k < keys.size(); k++) {
        settings.add(
            "reserves."
                + reserve.key()
                + "."
                + keys.get(k)
                + "="
                + Figures.exact(fit.coefficients().get(k)));
      }
      notes.add(
          own.stream().map(Product::name).collect(Collectors.joining(" + "))
              + " became "
              + reserve.key()
              + ", fitted to demand and variable output: a mean of "
              + Figures.fixed(need.sum() / need.length(), 1)
              + " MW, with a root-mean-square error of "
              + Figures.fixed(fit.meanError(), 1)
              + " MW.");
    }
    notes.add(
        "Reserves are for the entire system, not by region, and all must spin. An eligible unit may hold what it can ramp "
            + "within the shortest timeframe of the products that were merged. Wind and solar PV, though eligible, hold none.");
    return settings;
  }
}
