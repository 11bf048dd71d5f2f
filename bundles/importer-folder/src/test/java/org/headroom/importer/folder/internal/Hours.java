package org.headroom.importer.folder.internal;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.input.Case;
import org.headroom.api.model.Series;

/** Made-up hours of demand, for tests to add rows to or to spoil. */
final class Hours {
  private Hours() {}

  /** Each day rises by 50 MW an hour from 1,000 MW, and falls again. It adds up to 31,200 MWh. */
  static List<String> days(int days) {
    return IntStream.range(0, 24 * days)
        .mapToObj(hour -> String.valueOf(1600 - 50 * Math.abs(hour % 24 - 12)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The same rows, each after its time. */
  static List<String> timed(List<String> rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(hour -> LocalDateTime.of(2035, 6, 1, 0, 0).plusHours(hour) + "," + rows.get(hour))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** A case of that series and one generator. */
  static Tiny caseOf(String header, List<String> rows) {
    Tiny tiny = new Tiny();
    tiny.files.clear();
    return tiny.put("generators.csv", "name,units,unit_mw,variable_om_usd_per_mwh\ngas,5,500,40\n")
        .put("timeseries.csv", header + "\n" + String.join("\n", rows) + "\n");
  }

  static Series demand(Case found) {
    return found.years().get(0).blocks().get(0).demandMw();
  }

  static Series series(List<String> rows) {
    return Series.of(rows.stream().mapToDouble(Double::parseDouble).toArray());
  }
}
