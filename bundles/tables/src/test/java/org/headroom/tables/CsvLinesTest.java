package org.headroom.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.junit.jupiter.api.Test;

class CsvLinesTest {
  private static List<Line> read(String text, char delimiter) throws BadInputException {
    List<Line> lines = new ArrayList<>();
    CsvLines.read("f.csv", new StringReader(text), delimiter, lines::add);
    return lines;
  }

  @Test
  void unquotesAndTidiesCells() throws BadInputException {
    assertThat(read(" a  b ;\"c;d\";\"say \"\"x\"\"\";;1,5", ';'))
        .containsExactly(new Line(1, List.of("a b", "c;d", "say \"x\"", "", "1,5")));
  }

  @Test
  void numbersLinesAsAnEditorDoes() throws BadInputException {
    assertThat(read("a\n\"b\nc\"\n\nd\n", ','))
        .extracting(Line::number, line -> line.at(0))
        .containsExactly(tuple(1, "a"), tuple(2, "b c"), tuple(4, ""), tuple(5, "d"));
  }

  @Test
  void anUnclosedQuoteIsAFaultOfTheRowWhereItOpens() {
    assertThatThrownBy(() -> read("a,b\n1,\"2\n3,4\n", ','))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("f.csv, row 2: The row cannot be read as CSV");
  }

  @Test
  void aStreamThatIsNotUtf8IsAFaultOfTheFile() {
    var text =
        new InputStreamReader(
            new ByteArrayInputStream(new byte[] {'a', (byte) 0xFF}), UTF_8.newDecoder());

    assertThatThrownBy(() -> CsvLines.read("f.csv", text, ',', line -> {}))
        .hasMessage("f.csv: It is not UTF-8. Save it as UTF-8.");
  }

  @Test
  void aLineIsEmptyOutsideItsCells() {
    Line line = new Line(1, List.of("a", "", "c"));

    assertThat(IntStream.rangeClosed(-1, 3).mapToObj(line::at))
        .containsExactly("", "a", "", "c", "");
    assertThat(line.filled()).isEqualTo(2);
  }
}
