package org.headroom.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTableTest {
  @Test
  void alignsNamesLeftAndFiguresRight() {
    TextTable table = new TextTable("Built", "MW", "Units");
    assertThat(table.isEmpty()).isTrue();

    table.add("wind", "1,200", "12");
    table.add("battery", "50", "");

    assertThat(table.isEmpty()).isFalse();
    assertThat(table.lines())
        .containsExactly("Built         MW  Units", "  wind     1,200     12", "  battery     50");
  }

  @Test
  void spellsOutControlCharactersBeforeMeasuring() {
    TextTable table = new TextTable("Name", "MW");
    table.add("a\u001B", "1");

    assertThat(table.lines()).containsExactly("Name         MW", "  a<U+001B>   1");
  }
}
