package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Worksheet;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.DemandResponse;
import org.headroom.api.model.FixedBuild;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Grid;
import org.headroom.api.model.GridProperties;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.model.Zone;
import org.headroom.tables.CaseWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Zones, lines, policies and the columns that go with them. */
class GridTablesTest {
  private final Tiny grid = TinyGrid.create();

  @Test
  void readsEveryTable() throws Exception {
    Case read =
        grid.set("system.demand_response=[{\"share\": \"5%\", \"usd_per_mwh\": 300}]").read();
    assertThat(read.provenance().warnings()).isEmpty();
    assertThat(read.grid())
        .isEqualTo(
            new Grid(
                List.of(
                    new Zone("city", "city_mw"),
                    new Zone("hills", null),
                    new Zone("port", "port_mw")),
                List.of(
                    new TransmissionLine(
                        "ridge", "hills", "city", 300, 250, false, 0.02, 1.5, 500, 400, 30, 0),
                    new TransmissionLine(
                        "cable", "city", "port", 80, 0, true, 0, null, 0, 0, 30, 0)),
                List.of(
                    new NamedPolicy(
                        "green",
                        NamedPolicy.Kind.ENERGY_SHARE,
                        0.3,
                        List.of("city", "port"),
                        List.of("Clean"),
                        true,
                        60.0),
                    new NamedPolicy(
                        "co2",
                        NamedPolicy.Kind.CO2_CAP_MT,
                        1.5,
                        List.of(),
                        List.of(),
                        false,
                        null)),
                List.of(new DemandResponse(0.05, 300))));
    assertThat(read.generators().get(2).grid())
        .isEqualTo(
            new GridProperties(
                "hills", List.of("Clean", "old"), false, false, null, "river", false, null));
    assertThat(read.generators())
        .extracting(Generator::existingUnits)
        .containsExactly(3.0, 0.5, 1.0, 0.0);
    assertThat(read.generators().get(3).newUnitsLimit()).isEqualTo(4.5);
  }

  @Test
  void aTechnologyGivesDefaultsForTheNewColumns() throws Exception {
    Case read =
        new Tiny()
            .put(
                "technologies.csv",
                "technology,unit_mw,heat_rate_mmbtu_per_mwh,capital_usd_per_kw,divisible,must_run,tags,retire_year\nsteam,500,10,,yes,yes,\"b, a\",2041\nwind,100,,1500,,,,\n")
            .set("generators.Köln.units=2.5")
            .set("periods=[{\"year\": 2030, \"years\": 5}]")
            .read();
    assertThat(read.generators().get(0).grid())
        .isEqualTo(
            new GridProperties(null, List.of("a", "b"), true, true, null, null, false, 2041));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    generators.csv | steam,city      | steam,citty      | generators.csv, row 2, zone: There is no zone "citty" in zones.csv. Did you mean "city"?
    generators.csv | steam,city      | steam,           | row 2, zone: "steam" has no zone
    generators.csv | derate,,3       | derate,,2.5      | row 2, units: 2.5 is out of range. Give an integer from 0 to 1,000,000. For a fraction
    generators.csv | derate          | derat            | row 2, availability: There is no profile "derat" in timeseries.csv. Did you mean "derate"?
    generators.csv | river           | rivr             | row 4, inflow: There is no inflow series "rivr"
    generators.csv | 200,1,8         | 200,9,8          | row 5, max_storage_hours: "battery" may have at most 8 hours
    generators.csv | 500,,0          | ,,               | row 4, inflow: "lake" has an inflow, but no storage
    generators.csv | ,wind,          | ,city_mw,        | row 3, profile: "city_mw" is read in shares here, but in MW by zones.csv, row 2
    fuels.csv      | gas_price       | gas_prize        | fuels.csv, row 2, price_series: There is no price series "gas_prize"
    zones.csv      | port_mw         | prot_mw          | zones.csv, row 4, demand: There is no column of demand "prot_mw" in timeseries.csv. Did you mean "port_mw"?
    zones.csv      | zone,demand     | zone,demnd       | zones.csv, row 1, demand: The column is missing
    lines.csv      | hills,city      | city,City        | lines.csv, row 2, to: "ridge" runs from "city" to itself
    lines.csv      | hills,city      | hill,city        | row 2, from: There is no zone "hill"
    lines.csv      | hills,city      | hills,           | row 2, to: The line "ridge" has no zone at this end
    lines.csv      | cable           | Ridge            | row 3, name: "Ridge" is a duplicate
    lines.csv      | 1.5             | 0                | row 2, reactance: A reactance must be above 0
    lines.csv      | 0.02            | 2                | row 2, loss_share: 2 is more than 1
    lines.csv      | 500,400         | inf,             | row 2, max_new_mw: "ridge" is free to build
    lines.csv      | city,port,80    | port,city,80     | zones.csv, row 4, zone: Nothing can supply "port", whose demand reaches 60 MW
    lines.csv      | city,port,80    | city,port,0      | Nothing can supply "port"
    policies.csv   | ,clean,         | ,claen,          | policies.csv, row 2, generators: There is no generator, technology or tag "claen". Did you mean "Clean"?
    policies.csv   | city port       | city prot        | row 2, zones: There is no zone "prot". Did you mean "port"?
    policies.csv   | energy_share    | energy_shar      | row 2, kind: "energy_shar" is no kind of policy. Did you mean "energy_share"?
    policies.csv   | 0.3             | 30               | row 2, value: 30 is more than 1
    policies.csv   | co2_cap_mt,1.5  | co2_rate_t_per_mwh,400 | row 3, value: 400 looks like kilograms
    policies.csv   | co2_cap_mt,1.5  | hourly_margin,15       | row 3, value: A margin of 15 times demand
    policies.csv   | co2_cap_mt,1.5  | min_capacity_mw,-5     | row 3, value: -5 is negative
    policies.csv   | true,60         | true,-60         | row 2, shortfall_usd: -60 is negative
    timeseries.csv | 400,40          | 400,             | timeseries.csv, row 2, port_mw: A value is missing
    timeseries.csv | 0.2,3           | 0.2,             | row 2, gas_price: A value is missing
    timeseries.csv | 0.9,1.5         | 90,1.5           | row 3, derate: A profile is a share
    timeseries.csv | 0.9,1.5         | 0.9,150          | row 3, river: An inflow is a share
    """)
  void aFaultNamesItsCell(String file, String before, String after, String fault) {
    assertThat(grid.edit(file, before, after).faults())
        .filteredOn(line -> !line.contains("is ignored") && !line.contains("paste it"))
        .singleElement()
        .asString()
        .contains(fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    lines.rigde.max_new_mw=1              | There is no line "rigde" in lines.csv. Did you mean "ridge"?
    policies.co2.valeu=1                  | policies.co2.valeu: There is no such key. Did you mean "value"?
    policies.green.zones=["city"]         | Give the names with spaces between them
    files.lines=wires.csv                 | wires.csv: There is no such file
    build_lines_mw.ridge=5                | the scenario has no build
    build.steam=0.5                       | build.steam: 0.5 is out of range
    system.demand_response=[{"share":0.6,"usd_per_mwh":1},{"share":0.5,"usd_per_mwh":2}] | The shares add up to 1.1
    system.demand_response=[{"share":0.6}] | system.demand_response.1.usd_per_mwh: A value is missing
    """)
  void aFaultNamesItsKey(String setting, String fault) {
    assertThat(grid.set(setting).faults()).singleElement().asString().contains(fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    lines.cable.reverse_capacity_mw=5     | not used, since the line is one_way
    lines.cable.capital_usd_per_kw=5      | the capital of existing lines is sunk
    lines.cable.max_new_mw=5              | may be expanded, but has no capital cost
    lines.cable.loss_share=0.97           | would lose 97%
    policies.co2.gross=true               | gross of "co2" is not used
    policies.co2.shortfall_usd=0          | costs nothing
    policies.green.generators=battery     | has no members. Storage with no inflow is never one
    policies.co2={"zones":"port","generators":"steam"} | members wherever they are
    fuels.gas.price_usd_per_mmbtu=9       | its price_series stands in its place
    generators.steam.availability=0.93    | Numbers in this column are not used
    generators.steam.retire_year=2040     | the scenario has no periods
    generators.battery.charge_share=0     | cannot charge and has no inflow
    generators.battery.capital_usd_per_kwh=null | more hours, but they cost nothing
    foresight=myopic                      | foresight is not used
    system.demand_response=[{"share":0.1,"usd_per_mwh":60000}] | unserved energy costs less
    """)
  void warnsOfWhatMayBeAMistake(String setting, String warning) throws Exception {
    assertThat(grid.set(setting).read().provenance().warnings())
        .anySatisfy(line -> assertThat(line).contains(warning));
  }

  @Test
  void aLineThatMayBeBuiltOrASurplusIsASupply() {
    assertThat(grid.set("lines.cable={\"capacity_mw\": 0, \"max_new_mw\": 9}").faults()).isEmpty();
    assertThat(
            TinyGrid.create()
                .set("lines.cable.capacity_mw=0")
                .edit("timeseries.csv", "500,0", "500,-200")
                .faults())
        .isEmpty();
  }

  @Test
  void aBlankValueTurnsAPolicyOff() throws Exception {
    assertThat(grid.set("policies.green.value=null").read().grid().policies())
        .extracting(NamedPolicy::name)
        .containsExactly("co2");
    assertThat(grid.set("files.policies=null").set("policies=null").read().grid().policies())
        .isEmpty();
  }

  @Test
  void aListMayHoldNamesWithSpaces() throws Exception {
    grid.edit("generators.csv", "steam,", "Big Steam 1,")
        .edit("policies.csv", ",clean,", ",big steam 1; OLD breeze,");
    assertThat(grid.read().grid().policies().get(0).generators())
        .containsExactly("Big Steam 1", "old", "breeze");
  }

  @Test
  void aFixedBuildTakesLinesAndFractions() throws Exception {
    grid.set("build.breeze=1.25")
        .set("build_lines_mw.RIDGE=500.0001")
        .set("build_storage_mwh.battery=0");
    assertThat(grid.read().scenario().fixedBuild())
        .isEqualTo(
            new FixedBuild(Map.of("breeze", 1.25), Map.of("battery", 0.0), Map.of("ridge", 500.0)));
    assertThat(grid.set("build_lines_mw.cable=1").faults())
        .singleElement()
        .asString()
        .contains("build_lines_mw.cable: At most 0 MW");
  }

  @Test
  void aTotalsRowAmongTheLinesIsSkipped() throws Exception {
    Case read = grid.put("lines.csv", grid.text("lines.csv") + "Total,,,380,,,,,500,\n").read();
    assertThat(read.grid().lines()).hasSize(2);
    assertThat(read.provenance().warnings())
        .singleElement()
        .asString()
        .contains("lines.csv, row 4", "skipped");
  }

  @Test
  void warnsOfAnEmptyZoneAndOfALossThatOnlyOneLineLacks() throws Exception {
    grid.put("zones.csv", grid.text("zones.csv") + "sea,\n")
        .put("lines.csv", grid.text("lines.csv") + "spur,hills,port,10,,,0.01,,,\n");
    assertThat(grid.read().provenance().warnings())
        .satisfiesExactly(
            loss -> assertThat(loss).contains("lines.csv, row 3, loss_share"),
            zone -> assertThat(zone).contains("zones.csv, row 5", "no line"));
  }

  @Test
  void linesNeedZonesAndStayWithinTheLimit() {
    assertThat(new Tiny().put("lines.csv", "name,from,to\na,b,c\n").faults())
        .singleElement()
        .asString()
        .contains("the case has no zones");
    assertThat(
            grid.put("policies.csv", "name,kind,value\n" + "p,co2_cap_mt,1\n".repeat(1001))
                .faults())
        .singleElement()
        .asString()
        .contains("limit of 1,000 rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Ask Ann about the state targets\nsee also,a,b\n"})
  void aCaseWithoutAGridMayHaveNotesUnderAGridsNames(String notes) throws Exception {
    Case read = new Tiny().put("policies.csv", notes).read();
    assertThat(read.provenance().digest()).isEqualTo(new Tiny().read().provenance().digest());
    assertThat(read.provenance().warnings())
        .anySatisfy(line -> assertThat(line).contains("policies.csv", "ignored"));
  }

  @Test
  void aZoneColumnWithoutZonesChangesNothing() throws Exception {
    Case read = new Tiny().set("generators.breeze.zone=west").read();
    Tiny.assertIsTheCleanCase(read);
    assertThat(read.provenance().warnings())
        .anySatisfy(line -> assertThat(line).contains("no zones table"));
  }

  @Test
  void aWorkbookGivesTheSameCaseAndSoDoesItsSnapshot() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      for (String file : grid.tables()) {
        Worksheet sheet = book.newWorksheet(file.replace(".csv", "").toUpperCase(Locale.ROOT));
        List<String> lines = grid.text(file).lines().toList();
        for (int row = 0; row < lines.size(); row++) {
          String[] cells = lines.get(row).split(",", -1);
          for (int column = 0; column < cells.length; column++) {
            sheet.value(row, column, cells[column]);
          }
        }
      }
    }
    Tiny saved = new Tiny();
    saved.files.clear();
    saved.files.put("case.xlsx", bytes.toByteArray());
    TinyGrid.assertSameContent(saved.read(), grid.read());
    TinyGrid.assertSameContent(TinyGrid.reread(saved.read()), grid.read());
  }

  @Test
  void tablesMayBeInlineRenamedAndMapped() throws Exception {
    Tiny other =
        TinyGrid.create()
            .edit("lines.csv", "from,to,capacity_mw", "Start,End,Capacity (GW)")
            .edit("lines.csv", ",300,", ",0.3,")
            .edit("lines.csv", ",80,", ",0.08,");
    other.files.put("net/wires.csv", other.files.remove("lines.csv"));
    other.files.put("zones", other.files.remove("zones.csv"));
    other
        .set("files.lines=net/wires.csv")
        .set("columns.lines={\"from\": \"Start\", \"to\": \"End\"}");
    TinyGrid.assertSameContent(other.read(), grid.read());
    TinyGrid.assertSameContent(TinyGrid.reread(other.read()), grid.read());
  }

  @Test
  void whatTheWriterWritesIsReadBack() throws Exception {
    Case read = grid.read();
    CaseFiles files =
        new CaseWriter()
            .generators(read.generators())
            .technologies(
                read.generators().stream()
                    .collect(Collectors.toMap(Generator::technology, Generator::traits)))
            .fuels(List.of(read.generators().get(0).fuel()))
            .zones(read.grid().zones())
            .lines(read.grid().lines())
            .policies(read.grid().policies())
            .timeseries(read.years().get(0).blocks(), read.grid().zones())
            .files();
    TinyGrid.assertSameContent(grid.read(new CaseSource.Inline(files)), read);
  }

  @Test
  void theManualsExamplesMakeACase() throws Exception {
    String page = Files.readString(Path.of("..", "..", "docs", "grid-cases.md"));
    Function<String, List<String>> blocks =
        kind ->
            Pattern.compile("(?s)```" + kind + "\n(.*?)```")
                .matcher(page)
                .results()
                .map(found -> found.group(1))
                .toList();
    Tiny example = new Tiny();
    example.files.clear();
    List<String> names = List.of("generators", "timeseries", "zones", "lines", "policies");
    IntStream.range(0, names.size())
        .forEach(i -> example.put(names.get(i) + ".csv", blocks.apply("csv").get(i)));
    assertThat(blocks.apply("json")).hasSize(3);
    for (String scenario : blocks.apply("json")) {
      assertThat(example.put("scenario.json", scenario).read().provenance().warnings()).isEmpty();
    }
  }
}
