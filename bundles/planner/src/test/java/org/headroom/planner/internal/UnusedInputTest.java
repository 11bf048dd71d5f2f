package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Trait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each cell and key either changes the model that is written, or draws a warning. Never both. */
class UnusedInputTest extends RigTest {
  private static final Map<String, String> KINDS =
      Map.of(
          "thermal",
          "fuel=gas heat_rate_mmbtu_per_mwh=8",
          "slow and maintained",
          "fuel=gas heat_rate_mmbtu_per_mwh=8 ramp_share_per_hour=0.2 maintenance_weeks=3",
          "without fuel",
          "",
          "reservoir",
          "energy_profile=sun",
          "profile",
          "profile=sun",
          "storage",
          "storage_hours=3",
          "store with an inflow",
          "storage_hours=3 inflow=sun charge_share=0",
          "must-run",
          "fuel=gas heat_rate_mmbtu_per_mwh=8 ramp_share_per_hour=0.2 min_output_share=0.3 must_run=true");

  private static final String[] EVERY_RULE = {
    "system.planning_margin=0.1", "policy.rps=0.2", "policy.carbon_price_usd_per_t=10",
    "reserves.primary_up.fixed_mw=1", "reserves.secondary_up.fixed_mw=2",
        "reserves.tertiary.fixed_mw=3"
  };

  private static final List<List<String>> VARIANTS =
      List.of(
          List.of(),
          List.of("operations=merit_order"),
          List.of("operations=merit_order", "maintenance.enabled=false"),
          List.of(
              "commitment.start_costs=false",
              "commitment.ramping=false",
              "commitment.min_up_down=false",
              "maintenance.enabled=false",
              "reserves.enabled=false"),
          List.of("system.planning_margin=null", "reserves.primary_up=null"),
          List.of("reserves.secondary_up=null", "reserves.tertiary=null"));

  private static final Pattern OF_A_GRID =
      Pattern.compile("must_run|availability|seasonal|retire_year|max_storage|charge|_kwh");

  private static final Map<String, String> PLAIN_MODELS = new HashMap<>();

  private static SmallCase system(String cells, List<String> variant) {
    return new SmallCase()
        .series("demand_mw,sun", "100,0.1", "120,0.5", "90,0.7", "80,0.2", "100,0", "110,0")
        .row("other", "unit_mw=50 units=4 can_retire=true fuel=gas heat_rate_mmbtu_per_mwh=9")
        .row(
            "g",
            "unit_mw=100 units=2 variable_om_usd_per_mwh=2 fixed_om_usd_per_kw_year=10 " + cells)
        .set(EVERY_RULE)
        .set(variant.toArray(String[]::new));
  }

  private String model(SmallCase small) throws BadInputException, IOException {
    StringWriter mps = new StringWriter();
    rig.planner.export(small.study(), mps);
    return mps.toString();
  }

  /**
   * The columns of a grid depend on no switch but the operations mode. Two of them are left out
   * where they are unused, but add rows that cannot bind: must-run with no minimum output, and a
   * quick start of a unit that is never off.
   */
  private static List<List<String>> variants(String kind, String column) {
    if (column.equals("must_run")) {
      return VARIANTS.subList(0, 1);
    }
    if (kind.contains("must_run") && column.equals("quick_start_share")) {
      return VARIANTS.subList(1, 2);
    }
    return OF_A_GRID.matcher(kind + " " + column).find() ? VARIANTS.subList(0, 2) : VARIANTS;
  }

  /** Every cell is compared with the same models, so each is written once. */
  private String plainModel(String cells, List<String> variant)
      throws BadInputException, IOException {
    String key = cells + variant;
    if (!PLAIN_MODELS.containsKey(key)) {
      PLAIN_MODELS.put(key, model(system(cells, variant)));
    }
    return PLAIN_MODELS.get(key);
  }

  private static boolean isCalledUnused(SmallCase small, String name) throws BadInputException {
    return small.read().provenance().warnings().stream()
        .anyMatch(
            warning ->
                warning.contains(" not used, since")
                    && warning
                        .substring(0, warning.indexOf(" not used"))
                        .matches(".*\\b" + name + "\\b.*"));
  }

  private static Stream<String> cells() {
    return Stream.concat(
        Stream.of(
            "renewable=true",
            "can_retire=true",
            "must_run=true",
            "availability=sun",
            "seasonal=true",
            "retire_year=2030"),
        Stream.of(Trait.values())
            .map(
                trait ->
                    trait.column()
                        + "="
                        + switch (trait.domain()) {
                          case SHARE, POSITIVE_SHARE, RATIO -> "0.45";
                          case ANY, NOT_NEGATIVE, POSITIVE -> "4";
                        }));
  }

  @ParameterizedTest
  @MethodSource("cells")
  void aCellIsUsedOrDrawsAWarning(String cell) throws BadInputException, IOException {
    String column = cell.substring(0, cell.indexOf('='));
    int tried = 0;
    List<String> wrong = new ArrayList<>();
    for (Map.Entry<String, String> kind : KINDS.entrySet()) {
      if (kind.getValue().contains(cell)) {
        continue;
      }
      for (String building : List.of("", " max_new_units=3 capital_usd_per_kw=900")) {
        for (List<String> variant : variants(kind.getValue(), column)) {
          SmallCase given = system(kind.getValue() + building + " " + cell, variant);
          String model;
          try {
            model = model(given);
          } catch (BadInputException refused) {
            continue;
          }
          tried++;
          String plain = plainModel(kind.getValue() + building, variant);
          if (isCalledUnused(given, column) != model.equals(plain)) {
            wrong.add(
                "%s%s under %s is %s"
                    .formatted(
                        kind.getKey(), building, variant, model.equals(plain) ? "unused" : "used"));
          }
        }
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(tried).isGreaterThanOrEqualTo(12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "system.wacc=0.05",
        "system.retire_share=0.5",
        "system.unserved_usd_per_mwh=900",
        "commitment.relax_below_mw=70",
        "maintenance.crew_share=0.9",
        "maintenance.fixed_om_share=0.2",
        "reserves.offline_share=0.1",
        "reserves.shortfall_usd_per_mwh=700",
        "reserves.primary_down.fixed_mw=5",
        "policy.rps_shortfall_usd_per_mwh=40",
        "policy.carbon_cap_mt=1",
        "system.discount_rate=0.2",
        "foresight=myopic",
        "system.planning_margin=0.9"
      })
  void aKeyIsUsedOrDrawsAWarning(String setting) throws BadInputException, IOException {
    String key = setting.substring(0, setting.indexOf('=')).replace(".fixed_mw", "");
    List<List<String>> variants = new ArrayList<>(VARIANTS);
    variants.addAll(
        List.of(
            List.of("policy.rps=0"),
            List.of("build={}"),
            List.of(
                "reserves.primary_up=null",
                "reserves.secondary_up=null",
                "reserves.tertiary=null")));
    for (String more : List.of("", " maintenance_weeks=3 max_new_units=3 capital_usd_per_kw=900")) {
      for (List<String> variant : variants) {
        String cells = "min_output_share=0.3" + more;
        SmallCase given = system(cells, variant).set(setting);
        // With a fixed build of nothing, no capital is paid, though another build would pay it.
        if (!(variant.contains("build={}") && key.equals("system.wacc"))) {
          assertThat(isCalledUnused(given, key))
              .as("%s under %s", more, variant)
              .isEqualTo(model(given).equals(model(system(cells, variant))));
        }
      }
    }
  }

  private List<String> planned(SmallCase small) throws BadInputException {
    return rig.plan(small.study()).warnings();
  }

  @Test
  void anOutageThatABlockStretchesIsInTheResult() throws BadInputException {
    SmallCase halves =
        new SmallCase()
            .series("demand_mw,block", "50,1", "50,2")
            .row("g", "unit_mw=100 units=2 maintenance_weeks=3");
    // Each of two blocks stands for 8,760 / 168 / 2 weeks.
    assertThat(planned(halves))
        .singleElement()
        .asString()
        .contains("\"g\" from 3 to 26.07 weeks", "more blocks");
    assertThat(planned(halves.set("generators.g.maintenance_weeks=26"))).isEmpty();
  }

  @Test
  void aMinimumTimeThatIsCutOrRoundedIsInTheResult() throws BadInputException {
    SmallCase small =
        new SmallCase()
            .demand(50, 50, 50)
            .row("g", "unit_mw=100 units=1 min_up_hours=8 min_down_hours=1.5");
    assertThat(planned(small))
        .satisfiesExactly(
            cut -> assertThat(cut).contains("3 hours", "min_up_hours 8"),
            rounded -> assertThat(rounded).contains("rounded up", "min_down_hours 1.5"));
    assertThat(planned(small.set("commitment.min_up_down=false"))).isEmpty();
  }

  @Test
  void storageThatOutlastsABlockIsInTheResult() throws BadInputException {
    SmallCase small =
        new SmallCase()
            .series("demand_mw,block", "50,1", "60,1", "70,2", "80,2")
            .row("g", "unit_mw=100 units=1 variable_om_usd_per_mwh=9")
            .row("cavern", "unit_mw=10 units=1 storage_hours=500");

    assertThat(planned(small)).singleElement().asString().contains("2 hours", "\"cavern\" (500)");
    assertThat(planned(small.set("generators.cavern.storage_hours=2"))).isEmpty();
  }

  @Test
  void aRetireShareThatRoundingInflatesIsInTheResult() throws BadInputException {
    SmallCase small =
        new SmallCase()
            .row("lone", "unit_mw=100 units=1")
            .row("many", "unit_mw=100 units=10")
            .set("system.retire_share=0.1");
    assertThat(planned(small))
        .singleElement()
        .asString()
        .contains("1 of the 1 unit of \"lone\"")
        .doesNotContain("many");
  }
}
