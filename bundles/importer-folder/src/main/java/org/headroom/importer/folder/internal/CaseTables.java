package org.headroom.importer.folder.internal;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Limits;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.importer.folder.internal.Settings.TableRef;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Cell;
import org.headroom.tables.Findings;
import org.headroom.tables.InputFiles;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;
import org.headroom.tables.Row;
import org.headroom.tables.Table;
import org.headroom.tables.TableFinder;

/** Finds the tables that a scenario names, in files or in sheets, and keeps what it read. */
final class CaseTables {
  static final String SCENARIO = "scenario.json";

  /** Where a table was found: a file, and a sheet of it or nothing. */
  private record Place(String file, String sheet) {}

  private final CaseFileSource fileSource;
  private final Limits limits;
  private final Findings findings;
  private final HeaderHints hints;

  /** The workbook that holds every table that has no file of its own. */
  private final String book;

  /** Whether the case is that workbook, so that files beside it count only if it lacks a table. */
  private final boolean bookFirst;

  /** Without the scenario, it is unknown which files are meant and how to read their columns. */
  private boolean scenarioUnreadable;

  private final Map<String, byte[]> contents;
  private final Map<String, Workbook> workbooks;
  private final Map<List<String>, Place> used;

  /** Where in the case's scenario a table's key stands. A period may name tables of its own. */
  private final UnaryOperator<List<String>> keyInCase;

  CaseTables(CaseSource source, Limits limits, Findings findings) throws BadInputException {
    this.limits = limits;
    this.findings = findings;
    hints = new HeaderHints(new MappingProposal(findings));
    contents = new HashMap<>();
    workbooks = new HashMap<>();
    used = new LinkedHashMap<>();
    keyInCase = UnaryOperator.identity();
    if (source instanceof CaseSource.OnDisk disk) {
      Path path = disk.path().toAbsolutePath();
      bookFirst = Files.isRegularFile(path) && Names.key(path.toString()).matches(".*\\.xls[xm]");
      if (!bookFirst && !Files.isDirectory(path)) {
        String problem = Files.exists(path) ? "This is not a case." : "There is no such case.";
        Path shown = disk.confined() ? path.getFileName() : disk.path();
        throw new BadInputException(
            new Fault(
                String.valueOf(shown),
                0,
                "",
                problem,
                "Name a folder of tables, or an .xlsx workbook."));
      }
      fileSource =
          new CaseFileSource.Folder(
              bookFirst ? requireNonNull(path.getParent()) : path, disk.confined(), limits);
      book = bookFirst ? path.getFileName().toString() : "case.xlsx";
    } else {
      fileSource = new CaseFileSource.InMemory(((CaseSource.Inline) source).files(), limits);
      book = "case.xlsx";
      bookFirst = false;
    }
  }

  /** The tables of one period of a pathway. Each file is read once, and all go in one snapshot. */
  CaseTables(CaseTables all, UnaryOperator<List<String>> keyInCase, Findings findings) {
    this.keyInCase = keyInCase;
    this.findings = findings;
    hints = new HeaderHints(new MappingProposal(findings));
    fileSource = all.fileSource;
    limits = all.limits;
    book = all.book;
    bookFirst = all.bookFirst;
    scenarioUnreadable = all.scenarioUnreadable;
    contents = all.contents;
    workbooks = all.workbooks;
    used = all.used;
  }

  /** The defaults with the case's own scenario on top: its file, or a sheet of keys and values. */
  Setting ownScenario(Setting defaults, SettingParser parser) throws BadInputException {
    scenarioUnreadable = true;
    Setting scenario = readScenario(defaults, parser);
    scenarioUnreadable = false;
    return scenario;
  }

  private Setting readScenario(Setting defaults, SettingParser parser) throws BadInputException {
    if (!bookFirst && fileSource.has(SCENARIO)) {
      String json = InputFiles.decode(bytes(SCENARIO), SCENARIO, findings);
      return defaults.mergedWith(parser.layer(new ScenarioLayer(SCENARIO, json)));
    }
    Optional<Place> sheet = inBook("scenario");
    if (sheet.isEmpty()) {
      findings.notice(
          bookFirst ? book : SCENARIO,
          "The case has no scenario of its own, so the defaults apply.");
      return defaults;
    }
    List<String> columns = List.of("key", "value");
    Table table = workbook(book).table(sheet.get().sheet(), columns, findings);
    Setting merged = defaults;
    Set<String> seen = new HashSet<>();
    for (Row row : table.require(columns) ? table.rows(List.of()) : List.<Row>of()) {
      Cell key = row.cell("key");
      if (!seen.add(key.text())) {
        key.fault(Names.quote(key.text()) + " is set twice.", "Keep one row.");
      }
      merged =
          merged.mergedWith(
              parser.assignment(key.file(), key.row(), key.text(), row.cell("value").text()));
    }
    return merged;
  }

  /** The table under Headroom's columns, or nothing after a fault. */
  Optional<Table> open(TableRef ref) {
    In table = ref.mapping().table();
    return open(
        ref, table.headers().stream().map(column -> TargetColumn.of(table, column)).toList());
  }

  /** The same, for a table whose columns the case chooses. */
  Optional<Table> open(TableRef ref, List<TargetColumn> known) {
    if (scenarioUnreadable || ref.name().isEmpty() || !ref.mapping().valid()) {
      return Optional.empty();
    }
    try {
      Optional<Place> found = locate(ref);
      if (found.isEmpty()) {
        String sheet = bookFirst ? " The workbook has no sheet of that name either." : "";
        findings.add(
            new Fault(
                ref.name(),
                0,
                "",
                "There is no such file." + sheet,
                "Add the "
                    + ref.role()
                    + " table, or correct "
                    + ref.cell().column()
                    + " in the scenario."));
        return Optional.empty();
      }
      Place place = found.get();
      used.put(keyInCase.apply(ref.key()), place);
      List<String> sought =
          Stream.concat(
                  known.stream().map(TargetColumn::name), ref.mapping().fileColumns().stream())
              .toList();
      return TableMapper.map(table(place, sought, findings), ref.mapping(), known, hints);
    } catch (BadInputException e) {
      findings.add(e);
      return Optional.empty();
    }
  }

  private Table table(Place place, List<String> sought, Findings found) throws BadInputException {
    return place.sheet().isEmpty()
        ? new TableFinder(place.file(), sought, found).inCsv(bytes(place.file()))
        : workbook(place.file()).table(place.sheet(), sought, found);
  }

  /**
   * Whether what has a table's usual name has none of its columns, which draws a warning. In
   * release 0.1.0, a file or a sheet named like a grid's table could be anything, such as a page of
   * notes.
   */
  boolean isSomethingElse(TableRef ref) {
    if (scenarioUnreadable || !ref.name().equals(ref.role() + ".csv") || !ref.mapping().isEmpty()) {
      return false;
    }
    List<String> headers = ref.mapping().table().headers();
    String file;
    try {
      Table table = table(locate(ref).orElseThrow(), headers, new Findings());
      if (headers.stream().anyMatch(table::has)) {
        return false;
      }
      file = table.file();
    } catch (BadInputException e) {
      // Only the lack of any header is reported under the first column.
      if (!e.faults().get(0).column().equals(headers.get(0))) {
        return false;
      }
      file = e.faults().get(0).file();
    }
    findings.warnOfLikelyCause(
        new Fault(
            file,
            0,
            "",
            "It has none of the columns of a table of " + ref.role() + ", so it is ignored.",
            "Give it headers such as "
                + Phrases.all(headers.stream().limit(3).toList())
                + ", or set "
                + ref.cell().column()
                + " to null."));
    return true;
  }

  /** Whether a table was neither named nor mapped by the scenario, nor supplied. */
  boolean isLeftOut(TableRef ref) {
    try {
      return !scenarioUnreadable
          && ref.name().equals(ref.role() + ".csv")
          && ref.mapping().isEmpty()
          && locate(ref).isEmpty();
    } catch (BadInputException e) {
      return false;
    }
  }

  private Optional<Place> locate(TableRef ref) throws BadInputException {
    Matcher named = Pattern.compile("(?i)(.+\\.xls[xm])#(.+)").matcher(ref.name());
    if (named.matches()) {
      return fileSource.has(named.group(1))
          ? Optional.of(sheetOf(named.group(1), named.group(2), false))
          : Optional.empty();
    }
    if (bookFirst && (inBook(ref.name()).isPresent() || ref.name().equals(ref.role() + ".csv"))) {
      return inBook(ref.name());
    }
    String twin = ref.name().replaceFirst("(?i)\\.csv$", ".xlsx");
    if (fileSource.has(ref.name())) {
      if (!twin.equals(ref.name()) && fileSource.has(twin)) {
        findings.warn(
            new Fault(
                twin,
                0,
                "",
                "It is ignored, because " + ref.name() + " is there too.",
                "Remove the one that is out of date."));
      }
      byte[] content = bytes(ref.name());
      boolean zip = content.length > 3 && content[0] == 'P' && content[1] == 'K' && content[2] == 3;
      return Optional.of(zip ? sheetOf(ref.name(), ref.role(), true) : new Place(ref.name(), ""));
    }
    return fileSource.has(twin) ? Optional.of(sheetOf(twin, ref.role(), true)) : inBook(ref.name());
  }

  private Optional<Place> inBook(String name) throws BadInputException {
    return fileSource.has(book)
        ? workbook(book).find(name).map(sheet -> new Place(book, sheet))
        : Optional.empty();
  }

  private Place sheetOf(String file, String sheet, boolean orOnly) throws BadInputException {
    List<String> sheets = workbook(file).sheets();
    Optional<String> found = workbook(file).find(sheet);
    if (found.isEmpty() && !(orOnly && sheets.size() == 1)) {
      throw new BadInputException(
          new Fault(
              file,
              0,
              "",
              "It has no sheet named "
                  + Names.quote(sheet)
                  + ", only "
                  + String.join(", ", sheets)
                  + ".",
              "Rename a sheet, or name one in the scenario as " + file + "#SHEET."));
    }
    return new Place(file, found.orElseGet(() -> sheets.get(0)));
  }

  private byte[] bytes(String file) throws BadInputException {
    byte[] content = contents.get(file);
    if (content == null) {
      content = fileSource.read(file).orElse(new byte[0]);
      contents.put(file, content);
    }
    return content;
  }

  private Workbook workbook(String file) throws BadInputException {
    Workbook workbook = workbooks.get(file);
    if (workbook == null) {
      workbook = new Workbook(file, bytes(file), limits);
      workbooks.put(file, workbook);
    }
    return workbook;
  }

  /** The tables that were opened, with the scenario pointed at their copies. */
  CaseFiles snapshot(Setting resolved, ScenarioDefaults defaults) {
    Map<String, byte[]> copies = new TreeMap<>();
    Map<String, String> copyOf = new HashMap<>();
    Set<String> taken = new HashSet<>(Set.of(SCENARIO));
    Setting scenario = resolved;
    for (Map.Entry<List<String>, Place> entry : used.entrySet()) {
      Place place = entry.getValue();
      String copy =
          copyOf.computeIfAbsent(
              place.file(), file -> copyName(file, !place.sheet().isEmpty(), taken));
      copies.put(copy, requireNonNull(contents.get(place.file())));
      scenario =
          scenario.with(
              entry.getKey(), place.sheet().isEmpty() ? copy : copy + "#" + place.sheet());
    }
    copies.put(SCENARIO, defaults.forSnapshot(scenario).toJson().getBytes(StandardCharsets.UTF_8));
    return new CaseFiles(copies);
  }

  /** A name that any file system takes, and that stays inside the snapshot. */
  private static String copyName(String file, boolean workbook, Set<String> taken) {
    String last = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    String plain =
        last.substring(Math.max(0, last.length() - 100)).replaceAll("[^\\w.-]|^\\.", "_");
    String wanted = workbook && !plain.endsWith(".xlsx") ? plain + ".xlsx" : plain;
    String name = wanted;
    for (int i = 2; !taken.add(Names.key(name)); i++) {
      name = i + "-" + wanted;
    }
    return name;
  }
}
