package org.headroom.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  @Test
  void tidyingNormalisesSpacesAndAccents() {
    assertThat(Names.tidy("\uFEFF Gas\u00A0\t\u200BTurbine\n")).isEqualTo("Gas Turbine");
    assertThat(Names.tidy("Zu\u0308rich")).isEqualTo("Z\u00fcrich");
  }

  @Test
  void keysAndColumnsIgnoreLetterCaseAndSpacing() {
    assertThat(Names.key(" WIND  Off-shore")).isEqualTo("wind off-shore");
    assertThat(Names.column(" Min-Up  Hours ")).isEqualTo("min_up_hours");
  }

  @Test
  void quotesAtMostSixtyCharacters() {
    String sixty = "x".repeat(60);

    assertThat(Names.quote(sixty)).isEqualTo('"' + sixty + '"');
    assertThat(Names.quote(sixty + "y")).isEqualTo('"' + sixty + "...\"");
  }

  @ParameterizedTest
  @CsvSource({"COLA, Coal", "gs, gas", "gasoill, gasoil", "heat_rate, heat_rate_mmbtu_per_mwh"})
  void suggestsTheNearestName(String given, String nearest) {
    List<String> known = List.of("gas", "gasoil", "Coal", "start_rate", "heat_rate_mmbtu_per_mwh");

    assertThat(Names.suggest(given, known)).isEqualTo("Did you mean \"" + nearest + "\"?");
  }

  @Test
  void listsTheNamesWhenNoneIsClose() {
    assertThat(Names.suggest("uranium", List.of("gas", "coal")))
        .isEqualTo("There are \"gas\" and \"coal\".");
    assertThat(Names.nearest("oil", List.of("gas", "coal"))).isEmpty();
    assertThat(Names.nearest("rsp", List.of("gap", "rps"))).contains("rps");
    assertThat(Names.nearest("Natural Gas", List.of("coal", "gas"))).contains("gas");
  }

  @Test
  void saysSoWhenThereIsNothingToSuggest() {
    assertThat(Names.suggest("gas", List.of())).isEqualTo("None is defined.");
  }
}
