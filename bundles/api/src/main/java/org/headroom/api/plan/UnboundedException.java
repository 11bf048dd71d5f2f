package org.headroom.api.plan;

import org.headroom.api.input.Fault;

/**
 * No plan is the cheapest, because each further unit of some candidates earns more than it costs.
 */
public final class UnboundedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Fault fault;

  public UnboundedException(Fault fault) {
    super(fault.describe());
    this.fault = fault;
  }

  /** The mistake in the input. It names the candidates. */
  public Fault fault() {
    return fault;
  }
}
