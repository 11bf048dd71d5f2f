package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeaderHintsTest {
  private static final String PASTE = "paste it into the scenario: ";

  /** The proposal that ends the messages, as a scenario. */
  private static String proposal(Tiny tiny) throws BadInputException {
    List<String> messages =
        tiny.faults().isEmpty() ? tiny.read().provenance().notices() : tiny.faults();
    String last = messages.get(messages.size() - 1);
    assertThat(last).contains(PASTE);
    return "{" + last.substring(last.indexOf(PASTE) + PASTE.length()) + "}";
  }

  private static Case pasted(Tiny tiny) throws BadInputException {
    return tiny.put("scenario.json", proposal(tiny)).set("policy.rps=0.2").read();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          generators.csv   | unit_mw             | Capacity (MW) | each technology's unit_mw was used
          generators.csv   | max_new_units       | Max New Unit  | 0 was used
          generators.csv   | renewable           | Renewables    | false was used
          technologies.csv | min_output_share    | Pmin          | or else the default of 0, was used
          fuels.csv        | co2_t_per_mmbtu     | Emission Factor | 0 was used
          """)
  void aCloseHeaderGetsAHintAndAMappingThatWorks(
      String file, String column, String header, String used) throws Exception {
    Tiny tiny = new Tiny().edit(file, column, header);

    assertThat(tiny.read().provenance().warnings())
        .filteredOn(warning -> warning.startsWith(file + ", row 1, " + header + ": "))
        .singleElement()
        .asString()
        .contains("Did you mean \"" + column + "\"? In its place, ", used);
    Tiny.assertIsTheCleanCase(pasted(tiny));
  }

  @Test
  void otherHeadersShareOneLineAndGetNoHint() throws Exception {
    Case found =
        new Tiny()
            .put(
                "generators.csv",
                """
                name,units,unit_mw,State,Nameplate Capacity (MW),Capacity Factor,Minimum Load (MW),Unit
                elm,1,2500,TX,2600,0.6,900,1
                """)
            .read();

    assertThat(found.provenance().warnings())
        .filteredOn(warning -> warning.startsWith("generators.csv, row 1"))
        .containsExactly(
            "generators.csv, row 1: 5 columns are not used, and are ignored: \"State\", \"Nameplate"
                + " Capacity (MW)\", \"Capacity Factor\", \"Minimum Load (MW)\" and \"Unit\".");
    assertThat(found.provenance().notices()).noneMatch(notice -> notice.contains(PASTE));
  }

  @Test
  void aHintIsShownWithTheFaultsThatItExplains() {
    Tiny tiny = new Tiny().put("generators.csv", "name,units,Size\nelm,1,2500\n");

    assertThat(String.join("\n", tiny.faults()))
        .containsSubsequence("Did you mean \"unit_mw\"?", "has no size", "\"unit_mw\": \"Size\"");
  }

  @Test
  void ignoredColumnsAreListedWithAFaultOnlyIfItIsOfAnAbsentColumn() {
    Tiny absent = new Tiny().put("generators.csv", "name,units,Output\nelm,1,2500\n");
    Tiny present = new Tiny().put("generators.csv", "name,units,unit_mw,Output\nelm,1,,2500\n");

    assertThat(absent.faults())
        .hasSize(2)
        .first()
        .asString()
        .contains("Output: This column is not");
    assertThat(present.faults()).singleElement().asString().contains("has no size");
  }

  @Test
  void aMissingColumnListsTheFilesAndGuessesNone() throws Exception {
    Tiny tiny = new Tiny().put("timeseries.csv", "COAST,EAST,wind\n1000,500,0.25\n");

    assertThat(tiny.faults().get(0))
        .contains(
            "Its columns are \"COAST\", \"EAST\" and \"wind\".", "columns.timeseries.demand_mw")
        .doesNotContain("Is it");
    assertThat(proposal(tiny)).contains("\"demand_mw\": \"COLUMN\"");
  }

  @Test
  void proposesTheColumnThatAddsUpTheOthers() throws Exception {
    String zones = "N,ALL,S,wind\n1000,1500,500,0.25\n1200,2100,900,0.5\n900,1800,900,1\n";

    Tiny.assertIsTheCleanCase(pasted(new Tiny().put("timeseries.csv", zones)));
  }

  @Test
  void proposesTheSumOfColumnsThatAreNamedAsLoads() throws Exception {
    String zones = "n_load_mw,s_load_mw,price,wind\n1000,500,4,0.25\n1200,900,5,0.5\n900,900,4,1\n";

    Tiny.assertIsTheCleanCase(pasted(new Tiny().put("timeseries.csv", zones)));
  }

  @Test
  void oneProposalCoversEveryTableAndKeepsTheScenariosOwnMapping() throws Exception {
    Tiny.assertIsTheCleanCase(
        pasted(
            new Tiny()
                .edit("timeseries.csv", "demand_mw", "Load")
                .edit("generators.csv", "name,", "Generator,")
                .edit("fuels.csv", "fuel,", "Code,")
                .put("scenario.json", "{\"columns\": {\"fuels\": {\"fuel\": \"Code\"}}}")));
  }

  @Test
  void proposesAMappingForASheetOfSingleUnits() throws Exception {
    Tiny tiny =
        new Tiny()
            .put(
                "generators.csv",
                """
                Plants of 2023,,,,,,
                Plant Name,Generator ID,Technology,Nameplate Capacity (MW),Summer Capacity (MW),Status,Energy Source 1
                Elm,1,steam,1300,1250,OP,coal
                Elm,2,steam,700,650,OS,coal
                Oak,1,steam,950,900,OP,coal
                """);

    assertThat(pasted(tiny).generators())
        .extracting(unit -> unit.name() + ": " + unit.units() + " of " + unit.unitMw())
        .containsExactly("Elm 1: 1 of 1250.0", "Oak 1: 1 of 900.0");
  }
}
