package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Series;
import org.headroom.api.model.Trait;
import org.headroom.tables.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnMappingTest {
  private static final String ZONES = "COAST,EAST,wind\n1,0.5,0.25\n1.4,0.7,0.5\n1.2,0.6,1\n";
  private static final String PLANTS =
      """
      Plant,No.,Kind,Size (MW),Least (kW),Built,Status
      Elm,1,steam,800,200000,1985,OP
      Elm,2,steam,500,100000,2010,OP
      Oak,1,steam,900,0,,OS
      """;

  static double[] demand(Case found) {
    Series series = found.years().get(0).blocks().get(0).demandMw();
    return IntStream.range(0, series.length()).mapToDouble(series::at).toArray();
  }

  private static Tiny zones() {
    return new Tiny()
        .put("timeseries.csv", ZONES)
        .set("columns.timeseries.demand_mw={\"sum\": [\"COAST\", \"EAST\"], \"scale\": 1000}");
  }

  private static Tiny plants() {
    return new Tiny()
        .put("generators.csv", PLANTS)
        .put("timeseries.csv", "demand_mw\n900\n")
        .put(
            "scenario.json",
            """
            {"columns": {"generators": {
              "name": {"join": ["Plant", "No."], "separator": " #"},
              "technology": "Kind", "fuel": {"value": "coal"}, "units": 1, "unit_mw": "Size (MW)",
              "min_output_share": {"column": "Least (kW)", "divide_by": "Size (MW)"}}}}
            """);
  }

  private static List<String> names(Tiny tiny) throws BadInputException {
    return tiny.read().generators().stream().map(Generator::name).toList();
  }

  @Test
  void sumsAndScales() throws Exception {
    Tiny.assertIsTheCleanCase(zones().read());
  }

  @Test
  void convertsEachPartOfASumFromItsOwnUnit() throws Exception {
    Tiny.assertIsTheCleanCase(
        new Tiny()
            .put("timeseries.csv", "A (GW);b_kw;wind\n1,4;100000;0,25\n2;100000;0,5\n1,8;0;1\n")
            .set("columns.timeseries.demand_mw.sum=[\"a (gw)\", \"B kW\"]")
            .read());
  }

  @Test
  void joinsDividesAndGivesConstants() throws Exception {
    Generator first = plants().read().generators().get(0);

    assertThat(names(plants())).containsExactly("Elm #1", "Elm #2", "Oak #1");
    assertThat(first.units()).isEqualTo(1);
    assertThat(first.unitMw()).isEqualTo(800);
    assertThat(first.get(Trait.MIN_OUTPUT_SHARE)).isEqualTo(0.25);
    assertThat(first.fuel()).isEqualTo(new Tiny().read().generators().get(0).fuel());
  }

  @Test
  void overridesApplyAfterTheMapping() throws Exception {
    assertThat(plants().set("generators.Elm #2.unit_mw=650").read().generators())
        .extracting(Generator::unitMw)
        .containsExactly(800.0, 650.0, 900.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Status=op                         | Elm #1, Elm #2
          Status.not=["OP"]                 | Oak #1
          No.=2                             | Elm #2
          Built=""                          | Oak #1
          Built={"min": 2010, "blank": true}  | Elm #2, Oak #1
          Built={"max": 2009, "blank": false} | Elm #1
          """)
  void keepsRows(String condition, String kept) throws Exception {
    assertThat(String.join(", ", names(plants().set("columns.generators.keep." + condition))))
        .isEqualTo(kept);
  }

  @Test
  void aRowThatIsNotKeptMayHoldAnything() throws Exception {
    Tiny tiny =
        plants()
            .edit("generators.csv", "900,0,,OS", "big,x,soon,OS")
            .set("columns.generators.keep={\"Built\": {\"min\": 2000}, \"Status\": \"OP\"}");

    assertThat(names(tiny)).containsExactly("Elm #2");
  }

  @Test
  void nullLeavesOutAColumnOfTheFile() throws Exception {
    Case found = new Tiny().set("columns.generators.unit_mw=null").read();

    assertThat(found.generators().get(0).unitMw()).isEqualTo(500);
  }

  @Test
  void mapsFuelsTechnologiesAndEveryYear() throws Exception {
    Case found =
        zones()
            .edit("fuels.csv", "fuel,price_usd_per_mmbtu", "Code,Cents")
            .edit("fuels.csv", "2.5", "250")
            .edit("technologies.csv", "unit_mw", "Block")
            .put("later.csv", "wind,EAST,COAST\n1,1,2\n")
            .set("columns.fuels={\"fuel\": \"Code\"}")
            .set("columns.fuels.price_usd_per_mmbtu={\"column\": \"Cents\", \"scale\": 0.01}")
            .set("columns.technologies.unit_mw=Block")
            .set("years=[{\"timeseries\": \"timeseries.csv\"}, {\"timeseries\": \"later.csv\"}]")
            .read();

    assertThat(found.generators()).isEqualTo(new Tiny().read().generators());
    assertThat(found.years().get(1).blocks().get(0).demandMw().at(0)).isEqualTo(3000);
  }

  @Test
  void aMappingIsInItsOwnDigestOnly() throws Exception {
    Case mapped = zones().read();
    Case again = new Tiny().read(new CaseSource.Inline(mapped.provenance().snapshot()));

    Tiny.assertIsTheCleanCase(again);
    assertThat(again.provenance().digest()).isEqualTo(mapped.provenance().digest());
    assertThat(zones().set("columns.timeseries.demand_mw.scale=900").read().provenance().digest())
        .isNotEqualTo(mapped.provenance().digest());
    assertThat(new Tiny().set("columns={}").read().provenance().digest())
        .isEqualTo(new Tiny().read().provenance().digest());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          generator={}                       | generator                  | Did you mean "generators"?
          generators.unitmw=Built            | generators.unitmw          | Did you mean "unit_mw"?
          generators.unit_mw=Size (W)        | generators.unit_mw         | Did you mean "Size (MW)"?
          generators.cluster=west            | generators.cluster         | write {"value": "west"}
          generators.unit_mw=["Built"]       | generators.unit_mw         | {"sum": [...]}
          generators.unit_mw.scale=2         | generators.unit_mw         | Give one of column, sum
          generators.name.column=Plant       | generators.name            | set it to null
          generators.name.scale=2            | generators.name.scale      | name is text
          generators.name.seperator=-        | generators.name.seperator  | Did you mean "separator"?
          generators.name.otherwise=x        | generators.name.otherwise  | only with translate
          generators.fuel.blank=gas          | generators.fuel.blank      | taken as it is
          generators.units.join=["No."]      | generators.units.join      | use sum
          generators.units.sum=["No.","no."] | generators.units.sum.2     | listed twice
          generators.min_output_share.scale=0 | generators.min_output_share.scale | give a value
          generators.keep.Statu=OP           | generators.keep.Statu      | Did you mean "Status"?
          generators.keep.Status=RE          | generators.keep.Status     | holds "OP" and "OS"
          generators.keep.Status={}          | generators.keep.Status     | Give not, min or max
          """)
  void aMistakeInTheMappingNamesItsKeyAndRemedy(String setting, String key, String remedy) {
    assertThat(plants().set("columns." + setting).faults())
        .singleElement()
        .asString()
        .contains(", columns." + key + ": ", remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          steam,500  | stean,500 | row 3, Kind: There is no technology "stean"
          Elm,2      | Elm,1     | row 3, Plant + No.: "Elm #1" is a duplicate
          100000     | lots      | row 3, Least (kW): "lots" is not a number
          100000     | -100000   | row 3, Least (kW) * 0.001 / Size (MW): -0.2 is negative
          500,100000 | 0,100000  | row 3, Size (MW): It is 0, and columns.generators.min_output_share divides
          """)
  void aMistakeInACellNamesTheFilesRowAndColumn(String before, String after, String fault) {
    assertThat(plants().edit("generators.csv", before, after).faults())
        .anyMatch(each -> each.startsWith("generators.csv, " + fault));
  }

  @Test
  void aBlankIsNeverTakenForZeroOrForAMatch() throws Exception {
    Tiny holed = zones().edit("timeseries.csv", "1.4,0.7", "1.4,");

    assertThat(holed.faults())
        .singleElement()
        .asString()
        .startsWith("timeseries.csv, row 3, EAST: A value is missing.")
        .endsWith("add \"blank\": 0 under columns.timeseries.demand_mw.");
    assertThat(plants().set("columns.generators.start_cost_usd.sum=[\"No.\", \"Built\"]").faults())
        .singleElement()
        .asString()
        .startsWith("generators.csv, row 4, Built: A part of the sum is missing.");
    assertThat(demand(holed.set("columns.timeseries.demand_mw.blank=0").read()))
        .containsExactly(1500, 1400, 1800);
    assertThat(plants().set("columns.generators.keep.Built.min=1980").faults())
        .singleElement()
        .asString()
        .startsWith("generators.csv, row 4, Built: The cell is blank");
  }

  @Test
  void warnsOfWhatIsProbablyNotMeant() throws Exception {
    Tiny tiny =
        plants()
            .edit("generators.csv", "Built", "2")
            .set("columns.generators.units=2")
            .set("columns.generators.keep.Status=[\"OP\", \"SO\"]")
            .set("columns.generators.cluster.column=Plant")
            .set("columns.generators.cluster.translate.Elmm=north")
            .set("columns.generators.cluster.otherwise=null")
            .put("timeseries.csv", "Load (GW)\n1\n")
            .set("columns.timeseries.demand_mw={\"column\": \"Load (GW)\", \"scale\": 1100}")
            .set("columns.timeseries.weigth=8760");

    assertThat(String.join("\n", tiny.read().provenance().warnings()))
        .contains(
            "read as a constant",
            "has \"SO\" in this column",
            "has \"Elm\", which is not this text",
            "takes a scale of 1000, but the scale is 1100",
            "Did you mean \"weight\"?");
  }

  @Test
  void warnsOfARowThatOnlyPunctuationLeftOut() throws Exception {
    Tiny tiny = plants().edit("generators.csv", "2010,OP", "2010,OP.");

    assertThat(tiny.set("columns.generators.keep.Status=OP").read().provenance().warnings())
        .anyMatch(each -> each.startsWith("generators.csv, row 3, Status: \"OP.\" is not \"OP\""));
  }

  @ParameterizedTest
  @CsvSource({"'Oak,', Plant", "'steam,900', Kind", "OS, Status"})
  void aFormulaThatWasNeverCalculatedIsNotJoinedTranslatedOrMatched(String text, String column) {
    Tiny tiny =
        plants()
            .edit("generators.csv", text, text.replaceFirst("\\w+", Cell.uncalculated("A1")))
            .set("columns.generators.technology={\"column\": \"Kind\", \"translate\": {}}")
            .set("columns.generators.technology.otherwise=steam")
            .set("columns.generators.keep.Status.not=RE");

    assertThat(tiny.faults())
        .singleElement()
        .asString()
        .contains("row 4, " + column + ": ", "never calculated");
  }

  @Test
  void aZonesLetterIsNoUnit() throws Exception {
    Tiny tiny =
        new Tiny()
            .put("timeseries.csv", "Zone K MW,Zone A kW,wind\n1000,500000,0.5\n")
            .set("columns.timeseries.demand_mw.sum=[\"Zone K MW\", \"Zone A kW\"]");

    assertThat(demand(tiny.read())).containsExactly(1500);
  }

  @Test
  void aScenarioThatCannotBeParsedIsTheOnlyFault() {
    assertThat(plants().edit("scenario.json", "}}}}", "}}}").faults())
        .singleElement()
        .asString()
        .contains("not valid JSON");
  }

  @Test
  void aRepeatedHeaderIsAFaultOnlyIfItIsRead() throws Exception {
    assertThat(names(plants().edit("generators.csv", "Built", "Status"))).hasSize(3);
    assertThat(plants().edit("generators.csv", "Built", "Kind").faults())
        .singleElement()
        .asString()
        .contains("appears twice");
  }

  @Test
  void aMappedTableHasToBeThere() {
    Tiny tiny = new Tiny().set("columns.fuels.fuel=Code");
    tiny.files.remove("fuels.csv");

    assertThat(tiny.faults()).singleElement().asString().startsWith("fuels.csv: There is no such");
  }

  @Test
  void anySplitOfDemandIntoZonesAddsUpAgain() throws Exception {
    Random random = new Random(13);
    List<String> units = List.of("kW", "MW", "GW");
    for (int trial = 0; trial < 50; trial++) {
      int[] unit = random.ints(1 + random.nextInt(6), 0, 3).toArray();
      List<String> headers =
          IntStream.range(0, unit.length)
              .mapToObj(z -> "Zone" + z + " (" + units.get(unit[z]) + ")")
              .toList();
      StringBuilder csv = new StringBuilder(String.join(",", headers) + ",wind\n");
      double[] total = new double[3];
      for (int hour = 0; hour < total.length; hour++) {
        for (int power : unit) {
          int kw = 300_000 + random.nextInt(100_000);
          total[hour] += kw / 1000.0;
          csv.append(BigDecimal.valueOf(kw, 3 * power).toPlainString()).append(',');
        }
        csv.append("0.5\n");
      }
      String sum = headers.stream().map(Setting::quoted).toList().toString();
      Tiny tiny = new Tiny().put("timeseries.csv", csv.toString());

      assertThat(demand(tiny.set("columns.timeseries.demand_mw.sum=" + sum).read()))
          .as(csv.toString())
          .containsExactly(total, within(1e-9));
    }
  }
}
