package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.dhatim.fastexcel.Worksheet;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Limits;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
  @TempDir Path folder;

  /** A workbook of CSV texts by sheet, with numbers and booleans stored as such, under a title. */
  private static byte[] workbook(Map<String, String> sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      new TreeMap<>(sheets)
          .forEach(
              (name, csv) -> {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 0, "Our case");
                List<String> lines = csv.lines().toList();
                for (int r = 0; r < lines.size(); r++) {
                  String[] cells = lines.get(r).split(",");
                  for (int c = 0; c < cells.length; c++) {
                    put(sheet, r + 2, c + 1, cells[c]);
                  }
                }
              });
    }
    return bytes.toByteArray();
  }

  private static void put(Worksheet sheet, int row, int column, String cell) {
    if (cell.matches("[\\d.]+")) {
      sheet.value(row, column, Double.valueOf(cell));
    } else if (cell.matches("true|false")) {
      sheet.value(row, column, Boolean.valueOf(cell));
    } else if (cell.matches("\\d{4}-.*")) {
      sheet.value(row, column, LocalDateTime.parse(cell));
    } else if (cell.startsWith("=")) {
      sheet.formula(row, column, cell.substring(1));
    } else if (!cell.isEmpty()) {
      sheet.value(row, column, cell);
    }
  }

  private static byte[] entireCase() throws IOException {
    return workbook(
        Map.of(
            "Generators", Tiny.GENERATORS,
            "technologies", Tiny.TECHNOLOGIES,
            "fuels", Tiny.FUELS,
            "timeseries",
                "time,demand_mw,wind\n2035-01-01T23:00,1500,0.25\n2035-01-02T00:00,2100,0.5\n2035-01-02T01:00,1800,1\n",
            "scenario", "key,value\npolicy.rps,0.2\n"));
  }

  @Test
  void aCaseCanBeOneWorkbookAndItsSnapshotIsTheSameCase() throws Exception {
    Path book = Files.write(folder.resolve("My fleet.xlsx"), entireCase());
    Case found = new Tiny().read(new CaseSource.OnDisk(book, true));
    Case again = new Tiny().read(new CaseSource.Inline(found.provenance().snapshot()));

    Tiny.assertIsTheCleanCase(found);
    Tiny.assertIsTheCleanCase(again);
    assertThat(again.provenance().digest()).isEqualTo(found.provenance().digest());
  }

  @Test
  void anyOneTableCanBeAWorkbook() throws Exception {
    Tiny tiny = new Tiny();
    tiny.files.remove("technologies.csv");
    tiny.files.put("technologies.xlsx", workbook(Map.of("Sheet1", Tiny.TECHNOLOGIES)));
    tiny.files.put(
        "prices.xlsx",
        workbook(Map.of("low", Tiny.FUELS, "high", Tiny.FUELS.replace("2.5", "=2*3"))));

    Tiny.assertIsTheCleanCase(tiny.set("files.fuels=prices.xlsx#low").read());
    assertThat(tiny.set("files.fuels=prices.xlsx").faults())
        .singleElement()
        .asString()
        .contains("only high, low");
    assertThat(tiny.set("files.fuels=prices.xlsx#high").faults())
        .singleElement()
        .asString()
        .contains("prices.xlsx#high, row 4", "never calculated");
  }

  @Test
  void aDamagedOrSwollenWorkbookGivesAClearError() throws Exception {
    byte[] good = entireCase();
    Tiny tiny = new Tiny();
    tiny.files.clear();
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 60; i++) {
      byte[] bad = good.clone();
      bad[random.nextInt(bad.length)] ^= (byte) (1 + random.nextInt(255));
      tiny.files.put("case.xlsx", bad);
      if (tiny.faults().isEmpty()) {
        Tiny.assertIsTheCleanCase(tiny.read());
      } else {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(10);
    tiny.files.put("case.xlsx", good);
    tiny.limits = new Limits(good.length, 10, 10, 10);
    assertThat(tiny.faults()).anyMatch(fault -> fault.contains("(unpacked)"));
  }

  @Test
  void aConfinedCaseReadsNothingOutsideItsFolder() throws Exception {
    Path inside = folder.resolve("case");
    new CaseFiles(new Tiny().files).writeTo(inside);
    Path outside = Files.writeString(folder.resolve("other.csv"), Tiny.FUELS);
    Files.createSymbolicLink(inside.resolve("link.csv"), outside);
    Files.createSymbolicLink(inside.resolve("up"), folder);
    Files.createSymbolicLink(inside.resolve("near.csv"), inside.resolve("fuels.csv"));

    for (String name : List.of("../other.csv", outside.toString(), "link.csv", "up/other.csv")) {
      Tiny tiny = new Tiny().set("files.fuels=" + name);
      assertThatThrownBy(() -> tiny.read(new CaseSource.OnDisk(inside, true)))
          .hasMessageContaining("inside the case's folder");
      Tiny.assertIsTheCleanCase(
          new Tiny()
              .read(
                  new CaseSource.Inline(
                      tiny.read(new CaseSource.OnDisk(inside, false)).provenance().snapshot())));
    }
    Tiny.assertIsTheCleanCase(
        new Tiny().set("files.fuels=near.csv").read(new CaseSource.OnDisk(inside, true)));
    assertThat(new Tiny().set("files.fuels=" + outside).faults())
        .singleElement()
        .asString()
        .contains("no such file");
  }

  @Test
  void layersMergeInOrderAndThenTheSettings() throws Exception {
    List<ScenarioLayer> layers =
        List.of(
            new ScenarioLayer(
                "a",
                "{\"policy\": {\"carbon_cap_mt\": 5, \"carbon_price_usd_per_t\": 1}, \"generators\": {\"köln\": {\"unit_mw\": null}}}"),
            new ScenarioLayer(
                "b", "{\"policy\": {\"carbon_cap_mt\": null, \"carbon_price_usd_per_t\": 2}}"));
    List<String> settings =
        List.of(
            "policy.carbon_price_usd_per_t=3",
            "fuels.coal.price_usd_per_mmbtu=9",
            "operations=Merit_Order",
            "build.a.b=2");
    Case found =
        new FolderImporter()
            .read(
                new CaseRequest(
                    new CaseSource.Inline(new CaseFiles(new Tiny().files)), layers, settings));

    assertThat(found.scenario().policy()).isEqualTo(new Scenario.Policy(3, null, 0.2, null));
    assertThat(found.scenario().operations()).isEqualTo(Scenario.Operations.MERIT_ORDER);
    assertThat(found.scenario().build()).isEqualTo(Map.of("a.b", 2));
    assertThat(found.generators().get(0).unitMw()).isEqualTo(500);
    assertThat(found.generators().get(0).fuel()).isEqualTo(new Fuel("coal", 9, 0.096));
    assertThat(found.provenance().digest()).isNotEqualTo(new Tiny().read().provenance().digest());
    assertThat(new FolderImporter().merge(layers.subList(1, 2), settings.subList(0, 1)))
        .isEqualToIgnoringWhitespace(
            "{\"policy\": {\"carbon_cap_mt\": null, \"carbon_price_usd_per_t\": 3}}");
  }
}
