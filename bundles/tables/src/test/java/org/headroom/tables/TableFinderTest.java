package org.headroom.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.headroom.api.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableFinderTest {
  private final Findings findings = new Findings();
  private final TableFinder finder =
      new TableFinder("f.csv", List.of("name", "unit_mw", "units"), findings);

  private Table csv(String... lines) throws BadInputException {
    return finder.inCsv(String.join("\n", lines).getBytes(UTF_8));
  }

  private static List<String> names(Table table) {
    return table.rows(List.of()).stream()
        .map(row -> row.cell("name"))
        .map(cell -> cell.row() + ":" + cell.text())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", "|"})
  void detectsTheDelimiter(String delimiter) throws BadInputException {
    Table table = csv("Unit MW" + delimiter + "NAME", "400" + delimiter + "coal");

    assertThat(table.columns()).containsExactly("unit_mw", "name");
    assertThat(names(table)).containsExactly("2:coal");
  }

  @Test
  void aLoneColumnKeepsItsDecimalCommas() throws BadInputException {
    Row row = csv("unit_mw", "1,5").rows(List.of("unit_mw")).get(0);

    assertThat(row.cell("unit_mw").number(Range.ANY)).hasValue(1.5);
  }

  @Test
  void skipsTitlesCommentsAndBlankRowsButKeepsRowNumbers() throws BadInputException {
    Table table = csv("\"My fleet", "name", "name,note", "a,x", ",", "# b,x", "#c", "#1,x");

    assertThat(names(table)).containsExactly("4:a", "8:#1");
    assertThat(findings.notices())
        .containsExactly(
            "f.csv: The lines above the header in row 3 were skipped.",
            "f.csv: Row 6 is a comment, and was skipped.",
            "f.csv: Row 7 is a comment, and was skipped.");
    assertThat(findings.hasFaults()).isFalse();
  }

  @Test
  void withNoKnownColumnTheHeaderIsTheWidestLineOfWords() throws BadInputException {
    Table table = csv("\"Plants, all states\",,", "Plant,State,Size", "Elm,TX,\"1,200.5\"");

    assertThat(table.columns()).containsExactly("plant", "state", "size");
    assertThat(table.size()).isEqualTo(1);
  }

  @Test
  void aHeaderMayHoldLineBreaksAndDelimiters() throws BadInputException {
    Table table = csv("\"Size,", "net\",name,units", "4,a,1");

    assertThat(table.columns()).containsExactly("size,_net", "name", "units");
    assertThat(names(table)).containsExactly("3:a");
  }

  @Test
  void skipsFootnotesButNoRowWithALongName() throws BadInputException {
    Table table =
        csv(
            "owner,name",
            "x,a",
            ",Natural Gas Fired Combined Cycle",
            "Figures are net of station use,",
            ",",
            ",Source: a survey");

    assertThat(names(table)).containsExactly("2:a", "3:Natural Gas Fired Combined Cycle");
    assertThat(findings.notices())
        .containsExactly(
            "f.csv: Row 4 is a footnote, and was skipped.",
            "f.csv: Row 6 is a footnote, and was skipped.");
  }

  @Test
  void dataAboveTheHeaderIsAFault() throws BadInputException {
    csv("a,400,2", "name,unit_mw,units", "b,100,1");

    assertThat(Faults.of(findings))
        .singleElement()
        .asString()
        .startsWith("f.csv, row 1: This looks like data");
  }

  @Test
  void refusesAFileWithNoHeader() {
    assertThatThrownBy(() -> csv("")).hasMessageStartingWith("f.csv, name: It is empty.");
    assertThatThrownBy(() -> csv("", "a,400"))
        .hasMessageStartingWith("f.csv, row 2, name: No header with this column was found.");
  }

  @Test
  void aCellPastTheLastColumnIsAFault() throws BadInputException {
    csv("name,unit_mw", "a,1,5");

    assertThat(Faults.of(findings))
        .singleElement()
        .asString()
        .startsWith("f.csv, row 2: \"5\" stands past the last column.");
  }

  @Test
  void aDecimalCommaThatShiftsCellsIntoABlankIsAFault() throws BadInputException {
    csv("name,unit_mw,units", "a,2,", "b,1,5,");

    assertThat(Faults.of(findings))
        .singleElement()
        .asString()
        .startsWith("f.csv, row 3: The row has more cells");
  }

  @Test
  void aTrailingCommaOnEveryRowIsNoFault() throws BadInputException {
    assertThat(csv("name,unit_mw,units", "a,2,1,", "b,1,5,").size()).isEqualTo(2);
    assertThat(findings.hasFaults()).isFalse();
  }

  @Test
  void warnsOfTheFirstShortRowOnly() throws BadInputException {
    csv("name,unit_mw,units", "a,1,1", "b,1", "c");

    assertThat(findings.warnings())
        .singleElement()
        .asString()
        .startsWith("f.csv, row 3: This is the first row with fewer cells");
  }

  @Test
  void skipsAColumnWithNoHeader() throws BadInputException {
    assertThat(csv(",name", "0,a").columns()).containsExactly("name");
    assertThat(findings.notices())
        .containsExactly("f.csv: Column 1 has no header, and was skipped.");
  }

  @Test
  void findsATableInASheet() throws BadInputException {
    Table table =
        finder.inSheet(
            List.of(
                new Line(1, List.of("Fleet")),
                new Line(4, List.of("", "Name")),
                new Line(9, List.of("", "a"))));

    assertThat(names(table)).containsExactly("9:a");
  }

  @Test
  void refusesATablePastTheCellLimit() throws BadInputException {
    finder.counted(new Line(1, Collections.nCopies((int) TableFinder.MOST_CELLS, "")));

    assertThatThrownBy(() -> finder.counted(new Line(2, List.of("a"))))
        .hasMessageStartingWith("f.csv, row 2: The table is past the limit of 16,000,000 cells.");
  }

  @Test
  void randomTextGivesATableOrAFaultButNoOtherException() {
    Random random = new Random(3);
    List<String> pieces =
        List.of(
            "name", "units", ",", ",", ";", "\t", "\n", "\n", "\r", "\"", "#", " ", "1", "234", ".",
            "%", "-", "e9");
    int tables = 0;
    int refusals = 0;
    for (int i = 0; i < 2000; i++) {
      String text =
          random
              .ints(random.nextInt(25), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      try {
        Table table =
            new TableFinder("f.csv", List.of("name", "units"), findings)
                .inCsv(text.getBytes(UTF_8));
        for (Row row : table.rows(List.of("units"))) {
          assertThat(row.cell("units").numberOr(Range.SHARE, 0)).as(text).isBetween(0.0, 1.0);
        }
        tables++;
      } catch (BadInputException e) {
        assertThat(e).as(text).hasMessageStartingWith("f.csv");
        refusals++;
      }
    }
    assertThat(List.of(tables, refusals)).allMatch(count -> count > 100);
  }
}
