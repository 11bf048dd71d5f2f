package org.headroom.studies.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.report.Role;
import org.headroom.storage.PlanFile;
import org.headroom.storage.UserFiles;

/**
 * Clears a study's folder of what is in the way or out of date, and loses nothing of the user's.
 */
final class StudyFiles {
  private static final Pattern SUMMARY_START =
      Pattern.compile(
          "\\{\\s*\"schema_version\"\\s*:\\s*\\d+,\\s*\"kind\"\\s*:\\s*\"(sweep|comparison)\",\\s*\"case_name\"");
  private static final Pattern SWEEP_HEADER = Pattern.compile(".*,status,(.*,)?folder,problem\\R");

  private StudyFiles() {}

  /**
   * Sets aside the user's files that a study would overwrite, and returns a warning for each. A
   * comparison deletes an earlier sweep's table, which would not match its summary.
   */
  static List<String> makeRoom(Path folder, boolean sweeps) throws IOException {
    List<String> warnings = new ArrayList<>();
    Path summary = folder.resolve(Inquiries.SUMMARY);
    if (Files.exists(summary, NOFOLLOW_LINKS) && !startsWith(summary, SUMMARY_START)) {
      warnings.add(UserFiles.setAside(summary));
    }
    Path table = folder.resolve(SweepCsv.NAME);
    boolean earlier = startsWith(table, SWEEP_HEADER);
    if (sweeps && !earlier && Files.exists(table, NOFOLLOW_LINKS)) {
      warnings.add(UserFiles.setAside(table));
    } else if (!sweeps && earlier) {
      Files.delete(table);
    }
    return warnings;
  }

  /**
   * Sets aside a point's earlier results for which its present input has no counterpart, such as
   * the operated fleet of a comparison that is now infeasible. A point with a run that failed or
   * was stopped is left as it is, since resuming may yet replace or reuse its results.
   */
  static List<String> setAsideObsolete(Inquiries.Task task, PointResult answer) throws IOException {
    if (answer.runs().stream().anyMatch(run -> run.file() == null && !run.isBadInput())) {
      return List.of();
    }
    Point point = answer.point();
    List<String> names =
        task.inquiry().contrast() == null
            ? List.of(point.name())
            : Stream.of(Role.values()).map(role -> PointRunner.name(point, role)).toList();
    List<String> warnings = new ArrayList<>();
    for (String name : names) {
      Path result = task.folder().resolve(name);
      boolean current =
          answer.runs().stream().anyMatch(run -> run.name().equals(name) && run.file() != null);
      if (!current && !name.isEmpty() && Files.exists(result.resolve(PlanFile.NAME))) {
        warnings.add(
            "The earlier result "
                + name
                + " is no part of this study, and is kept as "
                + UserFiles.rename(result).getFileName()
                + ".");
      }
    }
    return warnings;
  }

  private static boolean startsWith(Path file, Pattern start) {
    return start.matcher(UserFiles.head(file)).lookingAt();
  }
}
