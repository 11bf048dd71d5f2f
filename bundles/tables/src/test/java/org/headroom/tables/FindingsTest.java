package org.headroom.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.junit.jupiter.api.Test;

class FindingsTest {
  private final Findings findings = new Findings();

  private static Fault fault(int row, String column) {
    return new Fault("f.csv", row, column, "Bad.", "");
  }

  @Test
  void listsEachFaultOnceInTheOrderFound() {
    findings.add(fault(3, "a"));
    findings.add(new BadInputException(List.of(fault(2, "b"), fault(3, "a"))));

    assertThat(findings.hasFaults()).isTrue();
    assertThat(Faults.of(findings))
        .containsExactly("f.csv, row 3, a: Bad.", "f.csv, row 2, b: Bad.");
  }

  @Test
  void countsTheFaultsPastAHundredInOneColumn() {
    IntStream.rangeClosed(1, 103).forEach(row -> findings.add(fault(row, "a")));
    IntStream.rangeClosed(1, 100).forEach(row -> findings.add(fault(row, "b")));

    assertThat(Faults.of(findings))
        .hasSize(201)
        .endsWith(
            "f.csv, row 100, b: Bad.",
            "f.csv, a: 3 more faults here are not listed. Fix those above first.");
  }

  @Test
  void warningsAndNoticesAreListedOnceAndAreSafeToPrint() {
    for (int i = 0; i < 2; i++) {
      findings.warn(fault(1, "a\u001B"));
      findings.notice("f.csv", "two\nlines");
    }

    assertThat(findings.warnings()).containsExactly("f.csv, row 1, a<U+001B>: Bad.");
    assertThat(findings.notices()).containsExactly("f.csv: two<U+000A>lines");
    assertThat(Faults.of(findings)).isEmpty();
  }
}
