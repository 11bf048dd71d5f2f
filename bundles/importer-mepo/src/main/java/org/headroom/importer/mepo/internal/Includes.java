package org.headroom.importer.mepo.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.tables.Cell;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;

/** Chooses among a folder's include files: by option, or else as the system file says. */
final class Includes {
  private final Path folder;
  private final Map<String, String> chosen;
  private final Findings findings;
  private final List<String> present;
  private final List<String> opened = new ArrayList<>();

  Includes(Path folder, Map<String, String> chosen, Findings findings) throws BadInputException {
    this.folder = folder;
    this.chosen = chosen;
    this.findings = findings;
    try (Stream<Path> entries = Files.list(folder)) {
      present =
          entries
              .map(entry -> entry.getFileName().toString())
              .filter(name -> Names.key(name).endsWith(".inc"))
              .sorted()
              .toList();
    } catch (IOException e) {
      throw new BadInputException(
          new Fault(
              folder.toString(),
              0,
              "",
              "This is not a folder that can be read.",
              "Name the folder of .inc files."));
    }
  }

  GamsFile system() throws BadInputException {
    String name = chosen.get("sys");
    List<String> systems =
        present.stream().filter(file -> Names.key(file).endsWith("_sys.inc")).toList();
    if (name == null && systems.size() != 1) {
      String problem =
          systems.isEmpty()
              ? "It has no *_sys.inc."
              : "It has several systems: " + String.join(", ", systems) + ".";
      throw new BadInputException(
          new Fault(folder.toString(), 0, "sys", problem, "Choose one with --option sys=FILE."));
    }
    return read("sys", name == null ? systems.get(0) : name);
  }

  GamsFile open(String role, GamsFile system) throws BadInputException {
    String name = chosen.get(role);
    return read(role, name == null ? system.global(role).map(Cell::text).orElse("") : name);
  }

  private GamsFile read(String role, String name) throws BadInputException {
    Optional<String> file =
        present.stream()
            .filter(each -> each.equalsIgnoreCase(name) || each.equalsIgnoreCase(name + ".inc"))
            .findFirst();
    if (file.isEmpty()) {
      throw new BadInputException(
          new Fault(
              folder.toString(),
              0,
              role,
              "It has no file " + Names.quote(name) + ".",
              "Choose one with --option " + role + "=FILE. " + Names.suggest(name, present)));
    }
    opened.add(file.get());
    return new GamsFile(folder, file.get(), findings);
  }

  List<String> opened() {
    return opened;
  }
}
