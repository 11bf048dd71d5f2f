package org.headroom.protocol;

import java.util.List;
import java.util.Objects;
import org.headroom.api.model.FamilyId;
import org.headroom.storage.JsonFormat;
import org.jspecify.annotations.Nullable;

/**
 * The payload of {@code workers/{name}}.
 *
 * @param idle whether a new run would start at once
 * @param configurationErrors the configurations that it has refused
 * @param families the constraint families that its plans have; none for a worker of release 0.1.0
 * @param failoverSeconds after how long it takes over the runs of a worker that is gone; null if it
 *     is offline or takes over none
 */
public record Presence(
    String name,
    boolean online,
    List<String> solvers,
    boolean idle,
    int running,
    int queued,
    List<String> configurationErrors,
    List<FamilyId> families,
    @Nullable Integer failoverSeconds) {
  public static final JsonFormat<Presence> FORMAT =
      JsonFormat.of("worker's presence", Presence.class);

  public Presence {
    families = Objects.requireNonNullElse(families, List.of());
  }

  public static Presence offline(String name) {
    return new Presence(name, false, List.of(), false, 0, 0, List.of(), List.of(), null);
  }
}
