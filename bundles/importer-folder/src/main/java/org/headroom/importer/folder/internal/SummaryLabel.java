package org.headroom.importer.folder.internal;

import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.headroom.tables.Names;

/** How far a row's label says that the row sums up others. Arithmetic has the last word. */
enum SummaryLabel {
  NONE,
  /** A hint of a sum, as in "All units" and "Total coal", but also in "Total Energies CCGT". */
  MENTIONS_SUM,
  /** "ERCOT total", or "Subtotal coal". */
  QUALIFIED_SUM,
  /** Nothing but words for a sum: "Grand total", "Summe". */
  SUM,
  /** Nothing but words for another statistic: "Average", "Annual max". */
  STATISTIC;

  private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}\u2211]+");
  private static final Set<String> SUBTOTALS =
      words("subtotal subtotals subtotale subtotaal zwischensumme teilsumme delsumma 小计 小計 소계");
  private static final Set<String> SUMS =
      words(
          """
          total totals totale totales totali totaal totalt totaux totais sum sums summe summa suma
          somme somma soma gesamt gesamtsumme gesamtergebnis insgesamt ergebnis grandtotal razem
          ogółem celkem összesen yhteensä toplam ukupno jumlah итого итог всего сумма разом σύνολο
          σ \u2211 合计 合計 总计 總計 総計 합계 총계 المجموع""");
  private static final Set<String> STATISTICS =
      words(
          """
          average avg mean median max maximum min minimum count std stdev mittelwert mittel
          durchschnitt moyenne promedio media gemiddelde maximo minimo среднее 平均 最大 最小 평균""");
  private static final Set<String> ENTIRETY = words("all overall system fleet");
  private static final Set<String> FILLERS =
      words(
          """
          grand sub sous all of the overall general generale geral annual year yearly monthly weekly
          daily system fleet installed existing capacity units plants generators demand load energy
          mw mwh gwh""");

  private static Set<String> words(String text) {
    return Set.copyOf(split(text));
  }

  private static List<String> split(String text) {
    String decomposed = Normalizer.normalize(Names.key(text), Normalizer.Form.NFD);
    return BETWEEN_WORDS
        .splitAsStream(ACCENTS.matcher(decomposed).replaceAll(""))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  static SummaryLabel of(String text) {
    List<String> all = split(text);
    List<String> words = all.stream().filter(word -> !FILLERS.contains(word)).toList();
    if (words.isEmpty()) {
      return all.stream().anyMatch(ENTIRETY::contains) ? MENTIONS_SUM : NONE;
    }
    if (words.stream().allMatch(word -> SUMS.contains(word) || SUBTOTALS.contains(word))) {
      return SUM;
    }
    if (STATISTICS.containsAll(words)) {
      return STATISTIC;
    }
    if (SUMS.contains(words.get(words.size() - 1))
        || words.stream().anyMatch(SUBTOTALS::contains)) {
      return QUALIFIED_SUM;
    }
    return words.stream().anyMatch(SUMS::contains) ? MENTIONS_SUM : NONE;
  }

  /** Whether the label would hardly be anything but a sum's. */
  boolean saysSum() {
    return this == SUM || this == QUALIFIED_SUM;
  }
}
