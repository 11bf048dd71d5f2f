package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Limits;

/** A small clean case, for tests to save in other ways or to spoil. */
final class Tiny {
  static final String GENERATORS =
      """
      name,technology,fuel,profile,units,max_new_units,unit_mw,renewable
      Köln,steam,coal,,2,0,1200.5,false
      breeze,wind,,wind,0,inf,,true
      """;
  static final String TECHNOLOGIES =
      """
      technology,unit_mw,heat_rate_mmbtu_per_mwh,capital_usd_per_kw,min_output_share
      steam,500,10.125,,0.2
      wind,100,,1500,
      """;
  static final String FUELS = "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ncoal,2.5,0.096\n";
  static final String SERIES = "demand_mw,wind\n1500,0.25\n2100,0.5\n1800,1\n";

  final Map<String, byte[]> files = new TreeMap<>();
  final List<String> settings = new ArrayList<>();
  Limits limits = Limits.DEFAULT;

  Tiny() {
    put("generators.csv", GENERATORS).put("technologies.csv", TECHNOLOGIES).put("fuels.csv", FUELS);
    put("timeseries.csv", SERIES).put("scenario.json", "{\"policy\": {\"rps\": 0.2}}");
  }

  Tiny put(String file, String text) {
    files.put(file, text.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  String text(String file) {
    return new String(files.get(file), StandardCharsets.UTF_8);
  }

  Tiny edit(String file, String before, String after) {
    assertThat(text(file)).contains(before);
    return put(file, text(file).replace(before, after));
  }

  Tiny editTables(UnaryOperator<String> change) {
    tables().forEach(file -> put(file, change.apply(text(file))));
    return this;
  }

  Tiny encode(String charset, String mark) {
    List.copyOf(files.keySet())
        .forEach(file -> files.put(file, (mark + text(file)).getBytes(Charset.forName(charset))));
    return this;
  }

  List<String> tables() {
    return files.keySet().stream().filter(file -> file.endsWith(".csv")).toList();
  }

  Tiny set(String setting) {
    settings.add(setting);
    return this;
  }

  Case read() throws BadInputException {
    return read(new CaseSource.Inline(new CaseFiles(files)));
  }

  Case read(CaseSource source) throws BadInputException {
    return new FolderImporter().read(new CaseRequest(source, List.of(), settings, limits));
  }

  List<String> faults() {
    try {
      read();
      return List.of();
    } catch (BadInputException e) {
      return e.faults().stream().map(Fault::describe).toList();
    }
  }

  static void assertIsTheCleanCase(Case found) throws BadInputException {
    Case clean = new Tiny().read();
    assertThat(found.generators()).isEqualTo(clean.generators());
    assertThat(found.years()).isEqualTo(clean.years());
    assertThat(found.scenario()).isEqualTo(clean.scenario());
  }
}
