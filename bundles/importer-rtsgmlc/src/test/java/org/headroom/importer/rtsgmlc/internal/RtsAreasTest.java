package org.headroom.importer.rtsgmlc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseConverter;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.model.Zone;
import org.headroom.importer.folder.internal.FolderImporter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two synthetic hours of two areas, in the source's format. */
class RtsAreasTest {
  private static final Map<String, String> AREAS = Map.of("zones", "areas");
  private static final Map<String, String> FILES =
      Map.of(
          "gen.csv",
          """
          GEN UID,Bus ID,Unit Group,Unit Type,Category,Fuel,PMax MW,PMin MW,Min Down Time Hr,Min Up Time Hr,Ramp Rate MW/Min,\
          Start Heat Cold MBTU,Start Heat Warm MBTU,Non Fuel Start Cost $,Non Fuel Shutdown Cost $,FOR,Scheduled Maint Weeks,\
          Fuel Price $/MMBTU,Output_pct_0,HR_avg_0,VOM,Emissions CO2 Lbs/MMBTU,Storage Roundtrip Efficiency
          a,12,U200,CC,Gas CC,NG,200,100,2,4,1,900,600,10,5,0,2,4,0.5,9000,0,118,0
          b,11,WIND,WIND,Wind,Wind,50,0,0,0,50,0,0,0,0,0,0,0,0,0,0,0,0
          c,21,WIND,WIND,Wind,Wind,100,0,0,0,50,0,0,0,0,0,0,0,0,0,0,0,0
          """,
          "bus.csv",
          "Bus ID,Area\n11,1\n12,1.0\n21,2\n",
          "branch.csv",
          "UID,From Bus,To Bus,X,Cont Rating\ninner,11,12,0.01,400\ntie,21.0,12.0,0.2,75\n",
          "dc_branch.csv",
          "UID,From Bus,To Bus,MW Load\nlink,11,21,30\n",
          "storage.csv",
          "GEN UID,Storage,Max Volume GWh,position\n",
          "reserves.csv",
          "Reserve Product,Timeframe (sec),Requirement (MW),Eligible Device SubCategories,Direction\n",
          "timeseries_pointers.csv",
          """
          Simulation,Category,Object,Parameter,Data File
          DAY_AHEAD,Area,2,MW Load,hours.csv
          DAY_AHEAD,Area,1,MW Load,hours.csv
          DAY_AHEAD,Generator,b,PMax MW,hours.csv
          DAY_AHEAD,Generator,c,PMax MW,hours.csv
          """,
          "hours.csv",
          "Year,Month,Day,Period,1,2,b,c\n2020,1,1,1,100,60,10,90\n2020,1,1,2,110,70,20,0\n");

  private final FolderImporter importer = new FolderImporter();
  private final RtsGmlcConverter converter = new RtsGmlcConverter(importer);

  @TempDir Path folder;

  @BeforeEach
  void writeSource() throws IOException {
    CaseFiles.ofText(FILES).writeTo(folder);
  }

  private Case read() throws BadInputException {
    return importer.read(
        new CaseRequest(
            new CaseSource.Inline(converter.convert(folder, AREAS).files()), List.of(), List.of()));
  }

  @Test
  void givesEachAreaItsLoadItsUnitsAndItsProfiles() throws Exception {
    Case found = read();
    Block block = found.years().get(0).blocks().get(0);

    assertThat(found.grid().zones()).extracting(Zone::name).containsExactly("area_1", "area_2");
    assertThat(block.zoneDemandMw()).containsExactly(Series.of(100, 110), Series.of(60, 70));
    assertThat(found.generators())
        .extracting(unit -> unit.grid().zone())
        .containsExactly("area_1", "area_1", "area_2");
    assertThat(found.generators().subList(1, 3))
        .extracting(unit -> block.profile(unit.profile()))
        .containsExactly(Series.of(0.2, 0.4), Series.of(0.9, 0));
  }

  @Test
  void keepsOnlyTheBranchesBetweenAreas() throws Exception {
    assertThat(read().grid().lines())
        .containsExactly(
            new TransmissionLine("tie", "area_2", "area_1", 75, 75, false, 0, 0.2, 0, 0, 30, 0),
            new TransmissionLine("link", "area_1", "area_2", 30, 30, false, 0, null, 0, 0, 30, 0));
    assertThat(converter.convert(folder, AREAS).notes())
        .anyMatch(
            note ->
                note.contains(
                    "2 lines: tie (75 MW), link (30 MW). Branches inside an area, 1 in all"));
  }

  @Test
  void saysWhatIsMissingAndNeedsNoneOfItForOneZone() throws Exception {
    CaseConverter.Conversion oneZone = converter.convert(folder, Map.of());
    Files.delete(folder.resolve("dc_branch.csv"));
    assertThat(converter.convert(folder, AREAS).notes())
        .contains("The source has no dc_branch.csv, so the case has no DC link.");

    Files.delete(folder.resolve("branch.csv"));
    assertThatThrownBy(this::read).hasMessageContainingAll("branch.csv", "It is missing");

    Files.delete(folder.resolve("bus.csv"));
    assertThat(converter.convert(folder, Map.of("zones", "one"))).isEqualTo(oneZone);
    assertThat(oneZone.files().names()).doesNotContain("zones.csv", "lines.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gen.csv|c,21|c,22|row 4|There is no bus 22",
        "bus.csv|21,2|21,3|row 4|has no day-ahead MW Load",
        "bus.csv|12,1.0|11,1|row 3|listed twice",
        "branch.csv|0.2,75|0,75|row 3|a number above 0",
        "branch.csv|0.2,75|0.2,|row 3|A value is missing",
        "dc_branch.csv|link|tie|row 2|no name of its own"
      })
  void namesTheCellThatIsWrong(String file, String right, String wrong, String row, String problem)
      throws Exception {
    Files.writeString(folder.resolve(file), FILES.get(file).replace(right, wrong));

    assertThatThrownBy(this::read)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(file, row, problem);
  }

  @Test
  void aCopyWithTheRealBusesAndNoBranchesGetsThePublishedTies() throws Exception {
    Files.delete(folder.resolve("branch.csv"));
    Files.delete(folder.resolve("dc_branch.csv"));
    Files.writeString(
        folder.resolve("bus.csv"),
        FILES.get("bus.csv")
            + "107,1\n113,1\n121,1\n123,1\n203,2\n215,2\n217,2\n223,2\n316,3\n318,3\n325,3\n");
    Files.writeString(
        folder.resolve("timeseries_pointers.csv"),
        FILES.get("timeseries_pointers.csv") + "DAY_AHEAD,Area,3,MW Load,hours.csv\n");
    Files.writeString(
        folder.resolve("hours.csv"),
        "Year,Month,Day,Period,1,2,3,b,c\n2020,1,1,1,100,60,30,10,90\n2020,1,1,2,110,70,35,20,0\n");

    assertThat(read().grid().lines())
        .hasSize(6)
        .contains(
            new TransmissionLine(
                "CA-1", "area_3", "area_1", 500, 500, false, 0, 0.097, 0, 0, 30, 0));
    assertThat(converter.convert(folder, AREAS).notes())
        .anyMatch(note -> note.contains("no branch.csv"));
  }

  @Test
  void refusesAnUnknownChoiceOfZones() {
    assertThatThrownBy(() -> converter.convert(folder, Map.of("zones", "3")))
        .hasMessageContaining("zones=one or zones=areas");
  }
}
