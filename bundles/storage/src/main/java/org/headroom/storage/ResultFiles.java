package org.headroom.storage;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.input.CaseFiles;

/** Which entries of a folder belong to the result in it. All others are the user's. */
final class ResultFiles {
  /** Lists the files that publishers added on a worker, if a fetched result has any. */
  static final String PUBLISHED = ".published.json";

  private static final String REPORT = "report.html";
  private static final String REPORT_MARK = "<meta name=\"generator\" content=\"Headroom\"";
  private static final Set<String> DOCUMENTS = Set.of(ResultFolder.STUDY, PlanFile.NAME);
  private static final Set<String> SCHEDULE =
      Set.of("dispatch.csv", "system.csv", "maintenance.csv", "units.csv");

  /**
   * The files that only some results have. A case has a {@code zones.csv} too, so these are known
   * by their first columns.
   */
  private static final Map<String, Pattern> BY_HEADER =
      Map.of(
          "zones.csv",
          header("block", "hour", "zone"),
          "flows.csv",
          header("block", "hour", "line"),
          "seasons.csv",
          header("block", "generator", "start_mwh"),
          "margins.csv",
          header("block", "hour", "policy"));

  /** The SHA-256 of each file, by its path in the folder. */
  record Published(Map<String, String> files) {
    static final JsonFormat<Published> FORMAT =
        JsonFormat.of("list of published files", Published.class);
  }

  private final Path folder;
  private final Set<String> knownByName = new HashSet<>();
  private final Map<String, String> knownByDigest = new HashMap<>();

  private final Set<String> periods = new HashSet<>();
  private boolean isPeriod;

  private ResultFiles(Path folder) {
    this.folder = folder;
  }

  static ResultFiles in(Path folder) {
    ResultFiles files = new ResultFiles(folder);
    JsonNode study = files.json(ResultFolder.STUDY);
    if (study.has("scenario_json") && study.path("inputs").isObject()) {
      files.knownByName.addAll(DOCUMENTS);
      if (!files.json(PlanFile.NAME).path("status").asText().equals("infeasible")) {
        files.addSchedule(study.path("study"));
      }
      files.addDigests(ResultFolder.INPUTS + "/", study.path("inputs"));
    }
    JsonNode published = files.json(PUBLISHED).path("files");
    if (published.isObject()) {
      files.knownByName.add(PUBLISHED);
      files.addDigests("", published);
    }
    if (UserFiles.head(folder.resolve(REPORT)).contains(REPORT_MARK)) {
      files.knownByName.add(REPORT);
    }
    return files;
  }

  private static Pattern header(String... columns) {
    return Pattern.compile("\\W*" + String.join("\\W+", columns) + "\\b");
  }

  private void addSchedule(JsonNode study) {
    isPeriod = study.path("inheritance").isObject();
    study
        .at("/pathway/periods")
        .forEach(period -> periods.add(ResultFolder.periodName(period.path("year").asInt())));
    if (periods.isEmpty()) {
      knownByName.addAll(SCHEDULE);
      BY_HEADER.forEach(
          (name, header) -> {
            if (header.matcher(UserFiles.head(folder.resolve(name))).lookingAt()) {
              knownByName.add(name);
            }
          });
    }
  }

  /** The files in an entry that is the folder of one of this pathway's periods. */
  Optional<ResultFiles> period(String name) {
    Path entry = folder.resolve(name);
    return periods.contains(name) && Files.isDirectory(entry, NOFOLLOW_LINKS)
        ? Optional.of(in(entry)).filter(files -> files.isPeriod)
        : Optional.empty();
  }

  private JsonNode json(String name) {
    Path file = folder.resolve(name);
    try {
      return Files.isRegularFile(file)
          ? ResultJson.MAPPER.readTree(file.toFile())
          : ResultJson.MAPPER.missingNode();
    } catch (IOException e) {
      return ResultJson.MAPPER.missingNode();
    }
  }

  private void addDigests(String prefix, JsonNode digests) {
    digests
        .propertyStream()
        .filter(file -> CaseFiles.isSafeName(file.getKey()))
        .forEach(file -> knownByDigest.put(prefix + file.getKey(), file.getValue().asText()));
  }

  /** Whether a reader would take anything of this name for a part of the result. */
  static boolean isReserved(String name) {
    return DOCUMENTS.contains(name) || SCHEDULE.contains(name) || name.equals(ResultFolder.INPUTS);
  }

  /** The names of the entries that may be the result's. */
  Set<String> candidates() {
    Set<String> names = new HashSet<>(knownByName);
    names.addAll(SCHEDULE);
    names.addAll(periods);
    knownByDigest.keySet().forEach(path -> names.add(entryOf(path)));
    return names;
  }

  /** An entry with anything in it that the user has added or edited is not included. */
  boolean includes(String name) throws IOException {
    Path entry = folder.resolve(name);
    if (knownByName.contains(name)) {
      return Files.isRegularFile(entry, NOFOLLOW_LINKS);
    }
    if (knownByDigest.keySet().stream().noneMatch(path -> entryOf(path).equals(name))) {
      return false;
    }
    for (Path file : filesUnder(entry)) {
      String digest = knownByDigest.get(path(folder, file));
      if (digest == null
          || !Files.isRegularFile(file, NOFOLLOW_LINKS)
          || !digest.equals(sha256(file))) {
        return false;
      }
    }
    return true;
  }

  /** Lists a new result's other files, so that the next result can tell them from the user's. */
  static void recordPublished(Path staged) throws IOException {
    in(staged).recordPublished();
  }

  private void recordPublished() throws IOException {
    Set<String> known = new HashSet<>(knownByName);
    for (String name : periods) {
      Optional<ResultFiles> period = period(name);
      if (period.isPresent()) {
        period.get().recordPublished();
        known.add(name);
      }
    }
    Map<String, String> files = new TreeMap<>();
    for (Path file : filesUnder(folder)) {
      String path = path(folder, file);
      if (!isReserved(entryOf(path)) && !known.contains(entryOf(path))) {
        files.put(path, sha256(file));
      }
    }
    if (!files.isEmpty()) {
      Published.FORMAT.write(folder.resolve(PUBLISHED), new Published(files));
    }
  }

  private static List<Path> filesUnder(Path entry) throws IOException {
    try (Stream<Path> inside = Files.walk(entry)) {
      return inside.filter(each -> !Files.isDirectory(each, NOFOLLOW_LINKS)).toList();
    }
  }

  private static String path(Path folder, Path file) {
    return folder.relativize(file).toString().replace(File.separatorChar, '/');
  }

  private static String entryOf(String path) {
    return path.split("/", 2)[0];
  }

  private static String sha256(Path file) throws IOException {
    return Sha256.of(Files.readAllBytes(file));
  }
}
