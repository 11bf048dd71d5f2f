package org.headroom.importer.rtsgmlc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Block;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.ReserveRule;
import org.headroom.api.model.Trait;
import org.headroom.importer.folder.internal.FolderImporter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RtsGmlcConverterTest {
  private final FolderImporter importer = new FolderImporter();
  private final RtsGmlcConverter converter = new RtsGmlcConverter(importer);

  /** A synthetic day in the source's format, with its traps. */
  private final Map<String, String> files =
      Map.of(
          "SourceData/gen.csv",
          """
          GEN UID,Unit Group,Unit Type,Category,Fuel,PMax MW,PMin MW,Min Down Time Hr,Min Up Time Hr,Ramp Rate MW/Min,\
          Start Heat Cold MBTU,Start Heat Warm MBTU,Non Fuel Start Cost $,Non Fuel Shutdown Cost $,FOR,Scheduled Maint Weeks,\
          Fuel Price $/MMBTU,Output_pct_0,Output_pct_1,Output_pct_2,HR_avg_0,HR_incr_1,HR_incr_2,VOM,Emissions CO2 Lbs/MMBTU,Storage Roundtrip Efficiency
          a,U200,CC,Gas CC,NG,200,100,2.5,4,1,900,600,10,5,0.03,2,4,0.5,1,NA,9000,7000,NA,0,118,0
          b,WIND,WIND,Wind,Wind,50,0,0,0,50,0,0,0,0,0,0,0,0,0,NA,0,0,NA,0,0,0
          c,STORAGE,STORAGE,Storage,Storage,10,0,0,0,10,0,0,0,0,0,0,0,0,0,NA,0,0,NA,0,0,80
          d,Sync,SYNC_COND,Sync,Sync,0,0,0,0,0,0,0,0,0,0,0,0,0,0,NA,0,0,NA,0,0,0
          """,
          "SourceData/storage.csv",
          "GEN UID,Storage,Max Volume GWh,position\nc,c_tail,1,tail\nc,c_head,0.04,head\n",
          "SourceData/reserves.csv",
          "Reserve Product,Timeframe (sec),Requirement (MW),Eligible Device SubCategories,Direction\nReg,300,9,\"(Gas CC,Wind)\",Up\nSpin,600,7,(Gas CC),Up\n",
          "SourceData/timeseries_pointers.csv",
          """
          Simulation,Category,Object,Parameter,Data File
          DAY_AHEAD,Area,1,MW Load,../SERIES/hours.csv
          DAY_AHEAD,Generator,b,PMax MW,../series/hours.csv
          DAY_AHEAD,Reserve,Reg,Requirement,../series/days.csv
          REAL_TIME,Area,1,MW Load,../series/absent.csv
          """,
          "series/hours.csv",
          "Year,Month,Day,Period,1,b\n"
              + hours(t -> "2020,2,29," + t + "," + (100 + 4 * t) + "," + t % 5 * 10 + "\n"),
          "series/days.csv",
          "Year,Month,Day"
              + hours(t -> "," + t)
              + "\n2020,2,29"
              + hours(t -> "," + (30 + t))
              + "\n");

  @TempDir Path folder;

  private static String hours(IntFunction<String> text) {
    return IntStream.rangeClosed(1, 24).mapToObj(text).collect(Collectors.joining());
  }

  @BeforeEach
  void writeToySystem() throws IOException {
    CaseFiles.ofText(files).writeTo(folder);
  }

  private Case read(Path source) throws BadInputException {
    return importer.read(
        new CaseRequest(
            new CaseSource.Inline(converter.convert(source, Map.of()).files()),
            List.of(),
            List.of()));
  }

  @Test
  void convertsUnitsCurvesAndReserves() throws Exception {
    Case found = read(folder);
    Generator gas = found.generators().get(0);

    assertThat(found.generators()).extracting(Generator::name).containsExactly("a", "b", "c");
    assertThat(found.generators())
        .extracting(Generator::renewable)
        .containsExactly(false, true, false);
    assertThat(gas.traits().given())
        .containsAllEntriesOf(
            Map.of(
                Trait.HEAT_RATE_MMBTU_PER_MWH,
                7.0,
                Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR,
                200.0,
                Trait.START_FUEL_MMBTU,
                600.0))
        .containsAllEntriesOf(
            Map.of(
                Trait.RAMP_SHARE_PER_HOUR,
                0.3,
                Trait.PRIMARY_RESERVE_SHARE,
                0.025,
                Trait.SECONDARY_RESERVE_SHARE,
                0.05));
    assertThat(gas.fuel().co2TonnesPerMmbtu()).isCloseTo(0.053524, within(1e-6));
    assertThat(found.generators().get(2).traits().given())
        .containsEntry(Trait.STORAGE_HOURS, 4.0)
        .containsEntry(Trait.ROUND_TRIP_EFFICIENCY, 0.8);
    assertThat(found.years().get(0).blocks().get(0).profile("wind").toArray())
        .startsWith(0.2, 0.4, 0.6, 0.8, 0);
    assertThat(found.scenario().reserves().rule(Reserve.PRIMARY_UP))
        .isEqualTo(new ReserveRule(0, 5, 0.25, new ReserveRule.Shares(0, 0), Map.of()));
    assertThat(found.scenario().reserves().rule(Reserve.SECONDARY_UP).fixedMw()).isEqualTo(7);
    assertThat(converter.convert(folder, Map.of()).notes())
        .anyMatch(note -> note.endsWith("were dropped: d."));
  }

  @Test
  void keepsTheEntirePublishedSystem() throws Exception {
    Path source = Path.of(System.getProperty("headroom.shared", ""), "sources", "rts-gmlc");
    assumeTrue(Files.isDirectory(source), "The real data are not at " + source);
    Case found = read(source);
    List<Block> blocks = found.years().get(0).blocks();

    assertThat(found.provenance().warnings())
        .singleElement()
        .asString()
        .contains("forced_outage_rate", "is not used");
    assertThat(found.generators()).as("158 less three synchronous condensers").hasSize(155);
    assertThat(found.generators())
        .filteredOn(unit -> unit.get(Trait.STORAGE_HOURS) == 3)
        .hasSize(1);
    assertThat(found.generators())
        .filteredOn(unit -> unit.energyProfile() != null)
        .extracting(Generator::name)
        .containsExactly("212_CSP_1");
    assertThat(blocks.stream().mapToInt(Block::hours).sum()).isEqualTo(8784);
    assertThat(blocks.stream().mapToDouble(block -> block.demandMw().max()).max().orElseThrow())
        .isCloseTo(8192, within(0.5));
    assertThat(
            blocks.stream().mapToDouble(block -> block.weight() * block.demandMw().sum()).sum()
                / 1e6)
        .isCloseTo(37.66, within(0.005));
  }

  @Test
  void spoiledCellsGiveACaseOrAClearError() throws Exception {
    Random random = new Random(2);
    int refused = 0;
    for (String name : new TreeSet<>(files.keySet())) {
      List<String> cells = List.of(files.get(name).split("(?<=[,\n])"));
      for (int round = 0; round < 30; round++) {
        List<String> spoiled = new ArrayList<>(cells);
        String[] values = {"", ",", "0,", "NA,", "-3,", "1e12,", "1e-300,", "\",", "x\n"};
        spoiled.set(random.nextInt(cells.size()), values[random.nextInt(values.length)]);
        Files.writeString(folder.resolve(name), String.join("", spoiled));
        try {
          assertThat(read(folder).years()).hasSize(1);
        } catch (BadInputException e) {
          refused++;
        }
      }
      Files.writeString(folder.resolve(name), files.get(name));
    }
    assertThat(refused).isBetween(40, 175);
  }
}
