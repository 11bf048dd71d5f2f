package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Worksheet;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.headroom.tables.CsvLines;
import org.headroom.tables.Figures;
import org.headroom.tables.Line;
import org.junit.jupiter.api.Test;

/** Reads the files that the manual shows, as it shows them. */
class MappingGuideTest {
  private static final Path DOCS = Path.of("..", "..", "docs");

  /** The blocks of code in one section of the manual. */
  private static List<String> blocks(String heading) throws IOException {
    String manual = Files.readString(DOCS.resolve("cases.md"));
    int from = manual.indexOf(heading);
    return Pattern.compile("(?s)```\\w+\n(.*?)```")
        .matcher(manual.substring(from, manual.indexOf("\n##", from)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static Tiny example() throws IOException {
    List<String> blocks = blocks("### An EIA-860 sheet");
    Tiny tiny = new Tiny();
    tiny.files.clear();
    return tiny.put("3_1_Generator.csv", blocks.get(0))
        .put("Native_Load.csv", blocks.get(1))
        .put("technologies.csv", blocks.get(2))
        .put("fuels.csv", blocks.get(3))
        .put("scenario.json", blocks.get(4));
  }

  private static void assertIsTheExample(Case found) {
    assertThat(found.generators())
        .extracting(
            Generator::name,
            Generator::units,
            Generator::unitMw,
            unit -> Figures.brief(unit.get(Trait.MIN_OUTPUT_SHARE)),
            unit -> Objects.requireNonNull(unit.fuel()).name(),
            unit -> unit.get(Trait.HEAT_RATE_MMBTU_PER_MWH))
        .containsExactly(
            tuple("Pecan Bluff 1", 1, 1000.0, "0.37037", "coal", 10.0),
            tuple("Heron Bay CC1", 1, 800.0, "0.27907", "gas", 7.0),
            tuple("Heron Bay CC2", 1, 600.0, "0.25", "gas", 7.0));
    assertThat(ColumnMappingTest.demand(found)).containsExactly(1900, 1800, 1700, 1600, 1500, 1450);
    assertThat(String.join("\n", found.provenance().notices()))
        .contains("keeps 3 of 6 rows", "Row 9 is a footnote", "daylight saving repeats an hour");
  }

  @Test
  void theExportsGoInUnedited() throws Exception {
    assertIsTheExample(example().read());
  }

  @Test
  void theyGoInAsWorkbooksToo() throws Exception {
    Tiny tiny = example();
    tiny.files.put("eia.xlsx", workbook("Operable", tiny.text("3_1_Generator.csv")));
    tiny.files.put("load.xlsx", workbook("Sheet1", tiny.text("Native_Load.csv")));

    assertIsTheExample(
        tiny.set("files.generators=eia.xlsx#Operable").set("files.timeseries=load.xlsx").read());
  }

  private static byte[] workbook(String name, String csv) throws IOException, BadInputException {
    List<Line> lines = new ArrayList<>();
    CsvLines.read(name, new StringReader(csv), ',', lines::add);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet(name);
      for (Line line : lines) {
        for (int column = 0; column < line.cells().size(); column++) {
          String cell = line.at(column);
          if (cell.matches("[\\d,.]+")) {
            sheet.value(line.number() - 1, column, Double.valueOf(cell.replace(",", "")));
          } else if (!cell.isEmpty()) {
            sheet.value(line.number() - 1, column, cell);
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void theWindFarmCanBeKept() throws Exception {
    Tiny tiny =
        example()
            .edit("technologies.csv", "Cycle,7,3", "Cycle,7,3\nOnshore Wind Turbine,,")
            .put("Native_Load.csv", "ERCOT,wind\n1900,0.5\n")
            .set("columns.generators.keep.Energy Source 1=null")
            .set("columns.generators.fuel.translate.WND=null")
            .set(
                """
                columns.generators.profile=\
                {"column": "Energy Source 1", "translate": {"WND": "wind"}, "otherwise": null}""");

    assertThat(tiny.read().generators())
        .extracting(Generator::profile)
        .containsExactly(null, null, null, "wind");
  }

  @Test
  void theSchemaTakesTheManualsMappingsAndRefusesMistakes() throws IOException {
    var schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Files.readString(DOCS.resolve("schemas/scenario.schema.json")));
    String example = example().text("scenario.json").replaceAll("//.*", "");

    assertThat(schema.validate(example, InputFormat.JSON)).isEmpty();
    assertThat(schema.validate(blocks("## Mapping columns").get(0), InputFormat.JSON)).isEmpty();
    for (String key : List.of("\"join\"", "\"not\"", "\"divide_by\"")) {
      assertThat(schema.validate(example.replace(key, "\"other\""), InputFormat.JSON)).isNotEmpty();
    }
  }
}
