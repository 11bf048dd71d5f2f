package org.headroom.support;

import java.util.List;

/**
 * The payload of {@code workers/{name}}.
 *
 * @param idle whether a new run would start at once
 * @param configurationErrors the configurations that it has refused
 */
public record Presence(
    String name,
    boolean online,
    List<String> solvers,
    boolean idle,
    int running,
    int queued,
    List<String> configurationErrors) {
  public static Presence offline(String name) {
    return new Presence(name, false, List.of(), false, 0, 0, List.of());
  }
}
