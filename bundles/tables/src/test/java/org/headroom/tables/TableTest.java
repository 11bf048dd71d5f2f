package org.headroom.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.junit.jupiter.api.Test;

class TableTest {
  private final Findings findings = new Findings();
  private final TableFinder finder =
      new TableFinder("f.csv", List.of("name", "mw", "units"), findings);

  private Table csv(String... lines) throws BadInputException {
    return finder.inCsv(String.join("\n", lines).getBytes(UTF_8));
  }

  /** The column {@code mw}, with -1 for a cell that cannot be read. */
  private static List<Double> megawatts(Table table) {
    return table.rows(List.of("mw", "units")).stream()
        .map(row -> row.cell("mw").numberOr(Range.ANY, -1))
        .toList();
  }

  @Test
  void aColumnThatIsAbsentHasBlankCells() throws BadInputException {
    Table table = csv("name,mw", "a,1");

    assertThat(table.has("units")).isFalse();
    assertThat(table.rows(List.of()).get(0).cell("units").isBlank()).isTrue();
  }

  @Test
  void aColumnMayAppearOnlyOnce() throws BadInputException {
    csv("name,mw,MW");

    assertThat(Faults.of(findings))
        .containsExactly("f.csv, row 1, mw: The column appears twice. Remove or rename one.");
  }

  @Test
  void aMissingColumnPointsToTheNearestUnknownOne() throws BadInputException {
    Table table = csv("name,colour,unitz");

    assertThat(table.require(List.of("name"))).isTrue();
    assertThat(table.require(List.of("name", "units"))).isFalse();
    assertThat(Faults.of(findings))
        .containsExactly(
            "f.csv, row 1, units: The column is missing. Its columns are \"name\", \"colour\" and"
                + " \"unitz\". Add it, or correct its header. Is it \"unitz\"?");
  }

  @Test
  void warnsOnceOfAllUnknownColumns() throws BadInputException {
    csv("name,Owner,Plant Code").warnOfUnknownColumns();

    assertThat(findings.warnings())
        .containsExactly(
            "f.csv, row 1: 2 columns are not used, and are ignored: \"Owner\" and \"Plant Code\".");
  }

  @Test
  void anyNumericColumnSettlesTheDecimalMark() throws BadInputException {
    assertThat(megawatts(csv("mw;units", "1.234;2,0"))).containsExactly(1234.0);
    assertThat(megawatts(csv("mw;units", "1.234;2.0"))).containsExactly(1.234);
  }

  @Test
  void theMajoritySettlesTheDecimalMarkAndTheRestAreFaults() throws BadInputException {
    assertThat(megawatts(csv("name;mw", "a;1,5", "b;2.5", "c;3,5")))
        .containsExactly(1.5, -1.0, 3.5);
    assertThat(Faults.of(findings)).singleElement().asString().startsWith("f.csv, row 3, mw:");
  }

  @Test
  void withoutEvidenceOnlyAPointInACommaSeparatedFileIsTrusted() throws BadInputException {
    assertThat(megawatts(csv("name,mw", "a,1.234", "b,\"1,234\""))).containsExactly(1.234, -1.0);
    assertThat(megawatts(csv("name;mw", "2.5;1.234"))).containsExactly(-1.0);
  }

  @Test
  void numbersThatAWorkbookStoresNeitherFollowNorSettleTheDecimalMark() throws BadInputException {
    BitSet stored = BitSet.valueOf(new long[] {1});
    Table table =
        finder.inSheet(
            List.of(
                new Line(1, List.of("mw")),
                new Line(2, List.of("1.234"), stored),
                new Line(3, List.of("2.5"), stored),
                new Line(4, List.of("3,5"))));

    assertThat(megawatts(table)).containsExactly(1.234, 2.5, 3.5);
  }
}
