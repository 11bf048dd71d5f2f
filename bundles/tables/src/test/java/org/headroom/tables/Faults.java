package org.headroom.tables;

import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;

/** Reads the faults out of {@link Findings}. */
final class Faults {
  private Faults() {}

  /** One line for each fault, as the user sees it. */
  static List<String> of(Findings findings) {
    try {
      findings.throwIfFaults();
      return List.of();
    } catch (BadInputException e) {
      return e.faults().stream().map(Fault::describe).toList();
    }
  }
}
