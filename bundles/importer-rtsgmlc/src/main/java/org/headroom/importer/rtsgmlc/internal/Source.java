package org.headroom.importer.rtsgmlc.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Limits;
import org.headroom.api.input.Text;
import org.headroom.api.model.Series;
import org.headroom.tables.Findings;
import org.headroom.tables.InputFiles;
import org.headroom.tables.Names;
import org.headroom.tables.Row;
import org.headroom.tables.Table;
import org.headroom.tables.TableFinder;
import org.jspecify.annotations.Nullable;

/** The files of RTS-GMLC: its tables, and the day-ahead series that its pointers lead to. */
final class Source {
  private static final String POINTERS = "timeseries_pointers.csv";
  private static final List<String> DATE = List.of("year", "month", "day");

  private final Path folder;
  private final Findings findings;
  private final List<Row> pointers;
  private final Map<Path, SeriesFile> files = new HashMap<>();
  private @Nullable SeriesFile first;

  /** Takes {@code SourceData}, or a folder one or two levels above it. */
  Source(Path root, Findings findings) throws BadInputException {
    this.findings = findings;
    folder =
        Stream.of("SourceData", "RTS_Data/SourceData", ".")
            .map(path -> resolve(root, path))
            .filter(path -> Files.exists(InputFiles.inAnyCase(path, "gen.csv")))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        new Fault(
                            root.toString(),
                            0,
                            "",
                            "It has no SourceData/gen.csv.",
                            "Name the RTS_Data folder.")));
    pointers =
        rows(
                POINTERS,
                List.of("simulation", "category", "object", "parameter", "data_file"),
                List.of())
            .stream()
            .filter(row -> Names.column(row.cell("simulation").text()).equals("day_ahead"))
            .toList();
  }

  /**
   * Follows a path step by step in any letter case, since a pointer's may differ from the disk's.
   */
  private static Path resolve(Path from, String relative) {
    Path path = from;
    for (String step : Pattern.compile("[/\\\\]").splitAsStream(relative).toList()) {
      path = InputFiles.inAnyCase(path, step);
    }
    return path;
  }

  List<Row> rows(String file, List<String> text, List<String> numeric) throws BadInputException {
    return table(
            resolve(folder, file), file, Stream.concat(text.stream(), numeric.stream()).toList())
        .rows(numeric);
  }

  private Table table(Path path, String name, List<String> required) throws BadInputException {
    Table table =
        new TableFinder(name, required, findings)
            .inCsv(InputFiles.read(path, name, Limits.DEFAULT.fileBytes()));
    if (!table.require(required)) {
      findings.throwIfFaults();
    }
    return table;
  }

  boolean has(String file) {
    return Files.exists(resolve(folder, file));
  }

  /** The sum of the areas' load. */
  Series demand() throws BadInputException {
    return sum(List.copyOf(loads().values()));
  }

  /** Each area's load, by the area's name. */
  Map<String, Series> loads() throws BadInputException {
    Map<String, Series> areas = new LinkedHashMap<>();
    for (Row pointer : pointers) {
      if (Names.column(pointer.cell("parameter").text()).equals("mw_load")) {
        String area = pointer.cell("object").text();
        areas.merge(area, series(pointer, area), (one, other) -> sum(List.of(one, other)));
      }
    }
    if (areas.isEmpty()) {
      throw new BadInputException(
          new Fault(
              POINTERS,
              0,
              "parameter",
              "No row points to a day-ahead MW Load.",
              "Add one for each area."));
    }
    return areas;
  }

  /** An object's series for a parameter, which stands in its file under {@code column}. */
  Optional<Series> series(String object, String parameter, String column) throws BadInputException {
    for (Row pointer : pointers) {
      if (Names.key(pointer.cell("object").text()).equals(Names.key(object))
          && Names.column(pointer.cell("parameter").text()).equals(parameter)) {
        return Optional.of(series(pointer, column));
      }
    }
    return Optional.empty();
  }

  private Series series(Row pointer, String column) throws BadInputException {
    String name = Text.printable(pointer.cell("data_file").text());
    Path path = resolve(folder, name);
    SeriesFile file = files.get(path);
    if (file == null) {
      file = new SeriesFile(table(path, name, DATE));
      files.put(path, file);
      first = first == null ? file : first;
      file.checkSameHoursAs(first);
    }
    Series series = file.series(column);
    findings.throwIfFaults();
    return series;
  }

  static Series sum(List<Series> parts) {
    return Series.of(
        parts.get(0).length(), t -> parts.stream().mapToDouble(part -> part.at(t)).sum());
  }
}
