package org.headroom.storage;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Puts a result in its folder, wherever it was planned. The result is written beside its place and
 * then moved in, so that no reader sees half of one. It replaces all of an earlier result, and
 * nothing else.
 */
public final class ResultFolder {
  public static final String STUDY = "study.json";
  public static final String INPUTS = "inputs";

  /**
   * The files that say what is Headroom's come first and go last. {@code plan.json} comes last and
   * goes first, so while it is there the rest is complete.
   */
  private static final Comparator<String> ARRIVAL =
      Comparator.<String, Boolean>comparing(PlanFile.NAME::equals)
          .thenComparing(name -> !name.equals(STUDY) && !name.equals(ResultFiles.PUBLISHED));

  /** Writes a result's files into an empty folder. */
  public interface Content {
    void writeTo(Path folder) throws IOException;
  }

  private ResultFolder() {}

  /** The name of a period's result folder, which lies in its pathway's. */
  public static String periodName(int year) {
    return Integer.toString(year);
  }

  /** Returns a warning for each file of the user's that it had to set aside. */
  public static List<String> write(Path target, Content content) throws IOException {
    Path folder = target.toAbsolutePath().normalize();
    Path parent = folder.getParent();
    boolean exists = Files.exists(folder);
    if (exists && parent != null) {
      Staging.removeAbandoned(parent);
    }
    try (Staging staging =
        Staging.in(exists ? folder : Files.createDirectories(requireNonNull(parent)))) {
      content.writeTo(staging.folder());
      ResultFiles.recordPublished(staging.folder());
      staging.force();
      if (Files.exists(folder)) {
        return replace(staging.folder(), folder);
      }
      DurableFiles.move(staging.folder(), folder);
      return List.of();
    }
  }

  private static List<String> replace(Path staged, Path folder) throws IOException {
    List<String> warnings = new ArrayList<>();
    makeRoom(folder, ResultFiles.in(folder), staged, warnings);
    moveIn(staged, folder);
    return warnings;
  }

  /** Removes the earlier result, and sets aside what else is in the way of the staged one. */
  private static void makeRoom(Path folder, ResultFiles earlier, Path staged, List<String> warnings)
      throws IOException {
    List<String> arriving = entries(staged);
    Set<String> names = new TreeSet<>(arriving);
    names.addAll(earlier.candidates());
    List<String> leaving = new ArrayList<>(names.stream().sorted(ARRIVAL).toList());
    Collections.reverse(leaving);
    for (String name : leaving) {
      Path old = folder.resolve(name);
      if (!Files.exists(old, NOFOLLOW_LINKS)) {
        continue;
      }
      Optional<ResultFiles> period = earlier.period(name);
      if (period.isPresent()) {
        // A period's folder stays for as long as it has a file of the user's.
        makeRoom(old, period.get(), staged.resolve(name), warnings);
        if (entries(old).isEmpty()) {
          Files.delete(old);
        } else if (Files.isRegularFile(staged.resolve(name))) {
          warnings.add(UserFiles.setAside(old));
        }
      } else if (earlier.includes(name)) {
        DurableFiles.deleteTree(old);
      } else if (arriving.contains(name) || (!arriving.isEmpty() && ResultFiles.isReserved(name))) {
        warnings.add(UserFiles.setAside(old));
      }
    }
  }

  private static void moveIn(Path staged, Path folder) throws IOException {
    for (String name : entries(staged)) {
      if (Files.isDirectory(folder.resolve(name), NOFOLLOW_LINKS)) {
        moveIn(staged.resolve(name), folder.resolve(name));
      } else {
        DurableFiles.move(staged.resolve(name), folder.resolve(name));
      }
    }
  }

  /** In the order of their arrival. There are none where there is no folder. */
  private static List<String> entries(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> String.valueOf(entry.getFileName())).sorted(ARRIVAL).toList();
    }
  }
}
