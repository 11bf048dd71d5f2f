package org.headroom.storage;

import java.io.IOException;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;

/** A stored document is damaged, or is of a later version than this release reads. */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1L;

  private final int row;
  private final String key;
  private final String problem;
  private final String remedy;

  FormatException(int row, String key, String problem, String remedy) {
    super(problem + " " + remedy);
    this.row = row;
    this.key = key;
    this.problem = problem;
    this.remedy = remedy;
  }

  static FormatException damaged(int row, String key, String problem) {
    return new FormatException(row, key, problem, "Give the file as Headroom wrote it.");
  }

  /** The same, as bad input in a file of this name. */
  public BadInputException in(String file) {
    return new BadInputException(new Fault(file, row, key, problem, remedy));
  }
}
