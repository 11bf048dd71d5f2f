package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.headroom.api.input.Case;
import org.headroom.api.model.Block;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Series;
import org.headroom.api.model.Trait;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SavedFormsTest {
  private static Named<UnaryOperator<Tiny>> form(String name, UnaryOperator<Tiny> save) {
    return named(name, save);
  }

  private static String reversed(String table) {
    StringBuilder text = new StringBuilder();
    for (String line : table.lines().toList()) {
      List<String> cells = Arrays.asList(line.split(",", -1));
      Collections.reverse(cells);
      text.append(String.join(",", cells)).append('\n');
    }
    return text.toString();
  }

  private static String european(String table) {
    return table.replace(',', ';').replace('.', ',');
  }

  static Stream<Named<UnaryOperator<Tiny>>> forms() {
    return Stream.of(
        form("byte-order mark", c -> c.encode("UTF-8", "\uFEFF")),
        form("UTF-16 little-endian", c -> c.encode("UTF-16LE", "\uFEFF")),
        form("UTF-16 big-endian", c -> c.encode("UTF-16BE", "\uFEFF")),
        form("UTF-16 with no mark", c -> c.encode("UTF-16LE", "")),
        form("UTF-32", c -> c.encode("UTF-32LE", "\uFEFF")),
        form("Windows-1252", c -> c.encode("windows-1252", "")),
        form("decomposed accents", c -> c.edit("generators.csv", "ö", "o\u0308")),
        form("CRLF", c -> c.editTables(t -> t.replace("\n", "\r\n"))),
        form("CR", c -> c.editTables(t -> t.replace('\n', '\r'))),
        form("no last line end", c -> c.editTables(String::strip)),
        form("semicolons", c -> c.editTables(t -> "sep=;\n" + t.replace(',', ';'))),
        form("tabs", c -> c.editTables(t -> t.replace(',', '\t'))),
        form("decimal commas", c -> c.editTables(SavedFormsTest::european)),
        form(
            "quoted decimal commas",
            c -> c.editTables(t -> t.replaceAll("(\\d+)\\.(\\d+)", "\"$1,$2\""))),
        form(
            "thousands with commas",
            c -> c.editTables(t -> t.replaceAll("(\\d)(\\d{3}(\\.\\d+)?)", "\"$1,$2\""))),
        form(
            "thousands with points",
            c -> c.editTables(t -> european(t).replaceAll("(\\d)(\\d{3})", "$1.$2"))),
        form(
            "thousands with spaces",
            c -> c.editTables(t -> t.replaceAll("(\\d)(\\d{3})", "$1\u202F$2"))),
        form(
            "per cent",
            c ->
                c.edit("technologies.csv", "0.2", "20%")
                    .edit("timeseries.csv", "0.25", "25 %")
                    .edit("scenario.json", "0.2", "\"20%\"")),
        form("dollar signs and exponents", c -> c.edit("fuels.csv", "2.5,0.096", "$2.50,9.6E-02")),
        form("integers with decimals", c -> c.edit("generators.csv", ",2,0,", ",2.0,0.00,")),
        form(
            "headers in capitals",
            c ->
                c.editTables(
                    t ->
                        t.lines()
                                .findFirst()
                                .orElseThrow()
                                .toUpperCase(Locale.ROOT)
                                .replace('_', ' ')
                            + t.substring(t.indexOf('\n')))),
        form(
            "names and booleans in capitals",
            c ->
                c.edit("generators.csv", "steam,coal", "STEAM,Coal")
                    .edit("generators.csv", "wind,0,inf,,true", "Wind,0,Inf,,TRUE")),
        form("stray spaces", c -> c.editTables(t -> t.replace(",", " ,\u00A0"))),
        form("every cell quoted", c -> c.editTables(t -> t.replaceAll("[^,\n]+", "\"$0\""))),
        form("columns reversed", c -> c.editTables(SavedFormsTest::reversed)),
        form("a title", c -> c.editTables(t -> "Our \"best, fleet; 2035\nfuel\n\n" + t)),
        form("empty rows", c -> c.editTables(t -> "\n" + t.replace("\n", "\n,,\n\n"))),
        form("trailing empty columns", c -> c.editTables(t -> t.replace("\n", ",,\n"))),
        form(
            "NA and dashes",
            c ->
                c.edit("generators.csv", "coal,,", "coal,NA,")
                    .edit("technologies.csv", "100,,1500,", "100,-,1500,n/a")),
        form(
            "comments and trailing commas",
            c -> c.put("scenario.json", "// ours\n{\"policy\": {\"rps\": 0.2, /* low */},}")));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void givesTheSameCaseAsACleanFile(UnaryOperator<Tiny> save) throws Exception {
    Case found = save.apply(new Tiny()).read();

    Tiny.assertIsTheCleanCase(found);
    assertThat(found.provenance().warnings()).isEmpty();
  }

  @Test
  void theCleanCaseIsWhatItSays() throws Exception {
    Case clean = new Tiny().read();
    Generator steam = clean.generators().get(0);

    assertThat(steam.name()).isEqualTo("Köln");
    assertThat(steam.fuel()).isEqualTo(new Fuel("coal", 2.5, 0.096));
    assertThat(steam.traits().given())
        .isEqualTo(
            Map.of(
                Trait.UNIT_MW,
                1200.5,
                Trait.HEAT_RATE_MMBTU_PER_MWH,
                10.125,
                Trait.MIN_OUTPUT_SHARE,
                0.2));
    assertThat(clean.generators().get(1).maxNewUnits()).isEqualTo(Generator.UNLIMITED);
    assertThat(clean.years().get(0).blocks())
        .containsExactly(
            new Block(
                1, 2920, Series.of(1500, 2100, 1800), Map.of("wind", Series.of(0.25, 0.5, 1))));
  }

  @Test
  void refusesANumberThatReadsTwoWays() {
    assertThat(new Tiny().put("timeseries.csv", "demand_mw;wind\n1.500;1\n").faults())
        .singleElement()
        .asString()
        .contains("row 2, demand_mw", "ambiguous: it may be 1.5 or 1500");
    assertThat(new Tiny().put("timeseries.csv", "demand_mw,wind\n\"1,500\",1\n").faults())
        .singleElement()
        .asString()
        .contains("ambiguous");
    assertThat(
            new Tiny()
                .put("timeseries.csv", "demand_mw;wind\n1500;0.5\n1500;0,5\n1500;0.5\n")
                .faults())
        .singleElement()
        .asString()
        .contains("row 3, wind", "decimal point");
  }

  @Test
  void refusesAnotherCodePageAndDamagedUtf8() {
    Tiny russian = new Tiny().edit("generators.csv", "Köln", "Москва").encode("windows-1251", "");
    Tiny mixed = new Tiny();
    mixed.files.get("generators.csv")[Tiny.GENERATORS.indexOf("breeze") + 2] = (byte) 0xE9;

    assertThat(List.of(russian, mixed))
        .allMatch(tiny -> tiny.faults().get(0).contains("Save it as UTF-8"));
  }

  @Test
  void refusesARowThatACommaHasShifted() {
    assertThat(new Tiny().edit("timeseries.csv", "2100,0.5", "2100,0,5").faults())
        .singleElement()
        .asString()
        .contains("row 3", "past the last column");
    assertThat(new Tiny().edit("technologies.csv", "1500,", "1,500,").faults())
        .anyMatch(fault -> fault.contains("may have split a number"));
  }

  @Test
  void countsRowsAsAnEditorDoes() {
    Tiny spoiled =
        new Tiny()
            .put("fuels.csv", "Fuels\n\nfuel,price_usd_per_mmbtu\n\n\"two\nlines\",1\ncoal,x\n");

    assertThat(spoiled.faults())
        .singleElement()
        .asString()
        .startsWith("fuels.csv, row 7, price_usd_per_mmbtu");
  }

  @Test
  void mutatedFilesGiveACaseOrAClearError() {
    List<String> pieces =
        List.of(
            ",",
            ";",
            "\t",
            "\"",
            "\n",
            "\0",
            "-",
            "%",
            "1e999",
            "9999999999",
            "0",
            "NaN",
            "{",
            "[",
            "}",
            ":",
            "null",
            "é",
            "\uFEFF",
            "24:00",
            "#",
            ".");
    int cases = 0;
    for (int seed = 0; seed < 1000; seed++) {
      Random random = new Random(seed);
      Tiny tiny =
          new Tiny()
              .put(
                  "scenario.json",
                  "{\"system\":{\"weeks\":[1]},\"years\":[{\"timeseries\":\"timeseries.csv\"}],\"fuels\":{\"coal\":{}}}");
      tiny.put(
          "timeseries.csv",
          "time,block,weight,demand_mw,wind\n2035-03-11 00:00,1,4380,1500,0.5\n2035-03-11 00:30,1,4380,1500,1\n");
      String file = List.copyOf(tiny.files.keySet()).get(random.nextInt(5));
      StringBuilder text = new StringBuilder(tiny.text(file));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(
            at,
            at + random.nextInt(random.nextBoolean() ? 2 : 40),
            random.nextInt(4) == 0 ? "" : pieces.get(random.nextInt(pieces.size())));
      }
      List<String> faults = tiny.put(file, text.toString()).faults();

      assertThat(faults).as("seed " + seed).noneMatch(fault -> fault.contains("Exception"));
      cases += faults.isEmpty() ? 1 : 0;
    }
    assertThat(cases).isBetween(10, 500);
  }
}
