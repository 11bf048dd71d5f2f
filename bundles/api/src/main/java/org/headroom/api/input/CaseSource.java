package org.headroom.api.input;

import java.nio.file.Path;

/** Where a case's files are. */
public sealed interface CaseSource {
  /**
   * A folder, or one workbook.
   *
   * @param confined whether to refuse every file that lies outside the folder once links are
   *     followed, as is right for an event
   */
  record OnDisk(Path path, boolean confined) implements CaseSource {}

  /** An event's tables, the built-in example or a snapshot. Nothing is read from disk. */
  record Inline(CaseFiles files) implements CaseSource {}
}
