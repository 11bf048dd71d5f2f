package org.headroom.clustering.internal;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.headroom.api.model.Fuel;
import org.headroom.tables.Names;

/**
 * Names the clusters of one technology by what tells them apart, such as {@code ccgt_north_2040}.
 */
final class ClusterNames {
  /**
   * The first of these that tells some clusters apart is added first. An empty text adds nothing.
   */
  private static final List<Function<MergeKey, String>> DETAILS =
      List.of(
          key -> key.grid().retireYear() == null ? "" : String.valueOf(key.grid().retireYear()),
          key -> key.grid().mustRun() ? "must_run" : "",
          key -> key.grid().seasonal() ? "seasonal" : "",
          key -> Objects.requireNonNullElse(key.grid().inflow(), ""),
          key -> Objects.requireNonNullElse(key.grid().availability(), ""),
          key -> String.join("_", key.grid().tags()),
          key -> key.grid().divisible() ? "divisible" : "");

  private ClusterNames() {}

  /**
   * The name of one group, before it is made unique.
   *
   * @param peers all groups of its technology in its zone, itself included
   */
  static String stem(String technology, MergeKey kind, List<MergeKey> peers) {
    StringBuilder name = new StringBuilder(technology);
    append(name, Objects.requireNonNullElse(kind.grid().zone(), ""));
    // Groups that the details below tell apart do not need the fuel or the profile that they share.
    boolean alike = peers.stream().allMatch(peer -> source(peer).equals(source(kind)));
    boolean toldApart = DETAILS.stream().anyMatch(detail -> differ(peers, detail));
    if (peers.size() > 1 && !(alike && toldApart)) {
      append(name, source(kind));
    }
    List<MergeKey> rivals =
        peers.stream().filter(peer -> source(peer).equals(source(kind))).toList();
    for (Function<MergeKey, String> detail : DETAILS) {
      if (differ(rivals, detail)) {
        append(name, detail.apply(kind));
        rivals =
            rivals.stream().filter(peer -> detail.apply(peer).equals(detail.apply(kind))).toList();
      }
    }
    return name.toString();
  }

  private static boolean differ(List<MergeKey> keys, Function<MergeKey, String> detail) {
    return keys.stream().map(detail).distinct().limit(2).count() > 1;
  }

  private static String source(MergeKey kind) {
    Fuel fuel = kind.fuel();
    return kind.profile() != null
        ? kind.profile()
        : fuel != null ? fuel.name() : Objects.requireNonNullElse(kind.energyProfile(), "");
  }

  private static void append(StringBuilder name, String detail) {
    if (!detail.isEmpty()) {
      name.append('_').append(detail);
    }
  }

  /** The name, or the nearest one that is free. It is then taken. */
  static String unique(String wanted, Set<String> taken) {
    String name = wanted;
    for (int i = 1; !taken.add(Names.key(name)); i++) {
      name = wanted + "_existing" + (i == 1 ? "" : "_" + i);
    }
    return name;
  }
}
