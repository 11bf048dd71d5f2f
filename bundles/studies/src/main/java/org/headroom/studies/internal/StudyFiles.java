package org.headroom.studies.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.storage.UserFiles;

/** Tells an earlier study's own files from a user's files of the same names. */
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

  private static boolean startsWith(Path file, Pattern start) {
    return start.matcher(UserFiles.head(file)).lookingAt();
  }
}
