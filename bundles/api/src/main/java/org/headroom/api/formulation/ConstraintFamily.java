package org.headroom.api.formulation;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Further rules or costs for the model. Register one as a service, and every later run includes it.
 * Blocks are written on several threads and more than once, so a family keeps no state. To have the
 * audit check its rows, register an {@link org.headroom.api.plan.AuditRule} too.
 */
@ConsumerType
public interface ConstraintFamily {
  /** A short name, by which scenarios, results and messages know it. */
  String name();

  /** The settings that it reads from {@link Scope#settings}. */
  default List<FamilySetting> settings() {
    return List.of();
  }

  default void fleet(FleetScope scope) {}

  default void block(BlockScope scope) {}
}
