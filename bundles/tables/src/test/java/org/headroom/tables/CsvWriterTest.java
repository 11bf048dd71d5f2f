package org.headroom.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWriterTest {
  private final StringWriter text = new StringWriter();

  @Test
  void quotesAllButPlainWordsAndLeavesNegativeNumbersAlone() throws IOException {
    try (CsvWriter csv = new CsvWriter(text, List.of("name", "=note", "mw"))) {
      csv.text("gas_1.a").text(null).number(-0.5).endRow();
      csv.text("a;=1+1").text("say \"x\"").number(1e7).endRow();
    }

    assertThat(text.toString().lines())
        .containsExactly(
            "name,\"'=note\",mw", "gas_1.a,,-0.5", "\"a;=1+1\",\"say \"\"x\"\"\",10000000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-x", "@SUM(A1)", "'=1", "''-1"})
  void textThatLooksLikeAFormulaGetsAnApostrophe(String formula) {
    assertThat(CsvWriter.escape(formula)).isEqualTo("'" + formula);
    assertThat(CsvWriter.unescape("'" + formula)).isEqualTo(formula);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a=b", "'s-Hertogenbosch", "'"})
  void otherTextIsLeftAsItIs(String plain) {
    assertThat(CsvWriter.escape(plain)).isEqualTo(plain);
    assertThat(CsvWriter.unescape(plain)).isEqualTo(plain);
  }

  @Test
  void randomRowsReadBackTheSameAndHoldNoFormula() throws Exception {
    Random random = new Random(2);
    String alphabet = "ab1 ,;|\"'=+-@#.\u00e9\u98a8";
    List<String> names = new ArrayList<>();
    List<Double> numbers = new ArrayList<>();
    try (CsvWriter csv = new CsvWriter(text, List.of("mw", "name"))) {
      for (int i = 0; i < 1000; i++) {
        names.add(
            Names.tidy(
                random
                    .ints(random.nextInt(8), 0, alphabet.length())
                    .mapToObj(at -> alphabet.substring(at, at + 1))
                    .collect(Collectors.joining())));
        numbers.add(random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10));
        csv.number(numbers.get(i)).text(names.get(i)).endRow();
      }
    }

    Findings findings = new Findings();
    List<Row> rows =
        new TableFinder("f.csv", List.of("mw", "name"), findings)
            .inCsv(text.toString().getBytes(UTF_8))
            .rows(List.of("mw"));

    assertThat(rows.stream().map(row -> row.cell("name").name())).containsExactlyElementsOf(names);
    assertThat(rows.stream().map(row -> row.cell("mw").numberOr(Range.ANY, 0)))
        .containsExactlyElementsOf(numbers);
    assertThat(rows).noneMatch(row -> row.cell("name").text().matches("[=+@-].*"));
    assertThat(Faults.of(findings)).isEmpty();
  }
}
