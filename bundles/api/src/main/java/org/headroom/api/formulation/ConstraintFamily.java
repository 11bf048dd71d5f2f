package org.headroom.api.formulation;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Further rules or costs for the model. Register one as a service, and every later run includes it.
 * Blocks are written on several threads and more than once, so a family keeps no state.
 */
@ConsumerType
public interface ConstraintFamily {
  /** A short name, for messages. */
  String name();

  default void fleet(FleetScope scope) {}

  default void block(BlockScope scope) {}
}
