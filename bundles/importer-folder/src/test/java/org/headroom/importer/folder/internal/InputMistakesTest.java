package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.headroom.api.input.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputMistakesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          technologies.csv | 10.125      | 10125        | technologies.csv, row 2, heat_rate_mmbtu_per_mwh | Divide by 1,000: 10.125
          technologies.csv | 0.2         | 30           | technologies.csv, row 2, min_output_share | write 0.3 or 30%
          technologies.csv | 10.125      | NaN          | technologies.csv, row 2, heat_rate_mmbtu_per_mwh | is not a number
          technologies.csv | 10.125      | NA           | generators.csv, row 2, heat_rate_mmbtu_per_mwh | a fuel but no heat rate
          technologies.csv | ,1500       | ,0           | generators.csv, row 3, max_new_units | free to build
          technologies.csv | wind,100    | wind,        | generators.csv, row 3, unit_mw | has no size
          generators.csv   | 1200.5      | -1200.5      | generators.csv, row 2, unit_mw | is negative
          generators.csv   | breeze      | KÖLN         | generators.csv, row 3, name | duplicate of the name in row 2
          generators.csv   | ,2,0        | ,2.5,0       | generators.csv, row 2, units | an integer
          generators.csv   | steam       | stean        | generators.csv, row 2, technology | Did you mean "steam"?
          generators.csv   | coal        | cole         | generators.csv, row 2, fuel | Did you mean "coal"?
          generators.csv   | coal        | -            | generators.csv, row 2, fuel | heat rate but no fuel
          generators.csv   | wind,0      | wnd,0        | generators.csv, row 3, profile | Did you mean "wind"?
          generators.csv   | false       | maybe        | generators.csv, row 2, renewable | neither true nor false
          generators.csv   | ,renewable  | ,Units       | generators.csv, row 1, units | appears twice
          generators.csv   | breeze      | "breeze      | generators.csv, row 3 | quotation mark
          fuels.csv        | 0.096       | 96           | fuels.csv, row 2, co2_t_per_mmbtu | kilograms or pounds
          timeseries.csv   | 0.5         | 480          | timeseries.csv, row 3, wind | divide by the installed MW
          timeseries.csv   | 2100        | NA           | timeseries.csv, row 3, demand_mw | value is missing
          timeseries.csv   | 00,         | e-1,         | timeseries.csv, row 1, demand_mw | looks like GW
          timeseries.csv   | 00,         | 00000,       | timeseries.csv, row 1, demand_mw | looks like kW
          scenario.json    | 0.2         | 20           | scenario.json, row 1, policy.rps | write 0.2 or 20%
          scenario.json    | rps         | rsp          | scenario.json, row 1, policy.rsp | Did you mean "rps"?
          scenario.json    | 0.2         | 0.2,"rps":0  | scenario.json, row 1 | Duplicate
          scenario.json    | }}          | }            | scenario.json, row 1 | not valid JSON
          """)
  void namesThePlaceAndTheLikelyFix(
      String file, String before, String after, String place, String fix) {
    assertThat(new Tiny().edit(file, before, after).faults())
        .singleElement()
        .asString()
        .startsWith(place + ": ")
        .contains(fix);
  }

  @Test
  void aNegativeCarbonCapIsNoMistake() throws Exception {
    assertThat(new Tiny().set("policy.carbon_cap_mt=-0.5").read().scenario().policy().carbonCapMt())
        .isEqualTo(-0.5);
  }

  @Test
  void listsEveryFaultAtOnce() {
    Tiny spoiled =
        new Tiny()
            .edit("fuels.csv", "2.5", "x")
            .edit("timeseries.csv", "1800", "high")
            .edit("generators.csv", "inf", "many")
            .set("solve.method=fast");

    assertThat(spoiled.faults()).hasSize(4);
  }

  @Test
  void countsWhatItDoesNotList() {
    List<String> faults =
        new Tiny().put("timeseries.csv", "demand_mw,wind\n" + "x,0\n".repeat(168)).faults();

    assertThat(faults).hasSize(101).last().asString().contains("68 more faults");
  }

  @Test
  void warnsOfAnUnknownColumn() throws Exception {
    assertThat(
            new Tiny()
                .edit("technologies.csv", "min_output_share", "min_output")
                .read()
                .provenance()
                .warnings())
        .singleElement()
        .asString()
        .contains("Did you mean \"min_output_share\"?");
  }

  @Test
  void keepsControlCharactersOffTheTerminal() {
    assertThat(new Tiny().edit("generators.csv", "breeze", "a\u001b[2J").faults())
        .singleElement()
        .asString()
        .contains("a<U+001B>[2J");
  }

  @Test
  void namesTheLimitThatIsPassed() {
    Tiny tiny = new Tiny().set("a.b.c.d.e=1");
    tiny.limits = new Limits(125, 1, 2, 4);

    assertThat(String.join("\n", tiny.faults()))
        .contains("size limit of 125 bytes", "limit of 2 hours", "nesting limit of 4");
    tiny.limits = new Limits(1000, 1, 10, 8);
    assertThat(String.join("\n", tiny.faults())).contains("limit of 1 generator");
    assertThat(new Tiny().put("scenario.json", "[".repeat(100_000)).faults())
        .singleElement()
        .asString()
        .contains("nesting limit of 16");
  }
}
