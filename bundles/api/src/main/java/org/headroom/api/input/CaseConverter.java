package org.headroom.api.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** Turns another tool's data into the files of a case, for {@code headroom import}. */
@ConsumerType
public interface CaseConverter {
  /** The format's name on the command line. */
  String format();

  /** The options that it takes. */
  List<Option> options();

  /**
   * Converts a source.
   *
   * @param chosen values by option name; only names from {@link #options} occur
   */
  Conversion convert(Path source, Map<String, String> chosen) throws BadInputException;

  /** A choice that the user may make. */
  record Option(String name, String description) {}

  /**
   * A converted case.
   *
   * @param notes everything that was dropped or approximated
   */
  record Conversion(CaseFiles files, List<String> notes) {
    public Conversion {
      notes = List.copyOf(notes);
    }
  }
}
