package org.headroom.studies.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.api.input.Provenance;
import org.headroom.api.plan.CostComponent;
import org.headroom.storage.JsonFormat;

/** A result's {@code plan.json}: whole, and the figures that studies work with. */
record PlanFile(JsonNode json, Totals totals) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A figure that the plan does not have is 0. */
  record Totals(
      String status,
      double totalCostUsd,
      double lowerBoundUsd,
      double gap,
      Map<String, Double> costsUsd,
      double co2Mt,
      double renewableShare,
      double unservedGwh,
      double curtailedGwh,
      double reserveShortfallGwh,
      List<String> reasons,
      List<Plant> generators,
      String inputDigest) {
    static final JsonFormat<Totals> FORMAT = JsonFormat.of("plan", Totals.class);

    boolean planned() {
      return !status.equals("infeasible");
    }

    /** What it pays for demand, reserves and renewable energy that it does not supply. */
    double penaltiesUsd() {
      return Stream.of(
              CostComponent.UNSERVED, CostComponent.RESERVE_SHORTFALL, CostComponent.RPS_SHORTFALL)
          .mapToDouble(part -> costsUsd.getOrDefault(part.key(), 0.0))
          .sum();
    }

    double of(String cluster, ToDoubleFunction<Plant> figure) {
      return generators.stream()
          .filter(plant -> plant.name().equals(cluster))
          .mapToDouble(figure)
          .sum();
    }
  }

  /** One cluster. */
  record Plant(
      String name, double unitMw, int newUnits, int retiredUnits, double newMw, double energyGwh) {
    double retiredMw() {
      return retiredUnits * unitMw;
    }
  }

  static PlanFile read(Path result) throws IOException {
    byte[] bytes = Files.readAllBytes(result.resolve("plan.json"));
    return new PlanFile(JSON.readTree(bytes), Totals.FORMAT.parse(bytes));
  }

  /** The result in a folder, if it is whole and of this very input. */
  static Optional<PlanFile> of(Path result, Provenance input) {
    try {
      return Optional.of(read(result))
          .filter(file -> file.totals().inputDigest().equals(input.digest()));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }
}
