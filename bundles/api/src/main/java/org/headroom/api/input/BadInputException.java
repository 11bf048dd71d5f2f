package org.headroom.api.input;

import java.util.List;
import java.util.stream.Collectors;

/** The input cannot be used. It carries every fault that was found, and lists them a line each. */
public final class BadInputException extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient List<Fault> faults;

  public BadInputException(List<Fault> faults) {
    super(faults.stream().map(Fault::describe).collect(Collectors.joining("\n")));
    this.faults = List.copyOf(faults);
  }

  public BadInputException(Fault fault) {
    this(List.of(fault));
  }

  public List<Fault> faults() {
    return faults;
  }
}
