package org.headroom.protocol;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.headroom.storage.Sha256;

/** Puts messages together from {@link Part}s, which may come in any order and more than once. */
public final class PartAssembler {
  /**
   * Beyond this many incomplete messages, the one that has waited longest for a part is dropped.
   */
  private static final int MOST_INCOMPLETE = 32;

  private record Key(String topic, String sha256, int parts) {}

  private final Map<Key, SortedMap<Integer, byte[]>> incomplete =
      new LinkedHashMap<>(MOST_INCOMPLETE, 1, true);

  /**
   * Returns the entire message if this part completes it.
   *
   * @throws IOException if the parts do not have the digest that they state
   */
  public synchronized Optional<byte[]> add(Part part) throws IOException {
    Key key = new Key(part.topic(), part.sha256(), part.parts());
    SortedMap<Integer, byte[]> pieces = incomplete.computeIfAbsent(key, absent -> new TreeMap<>());
    pieces.put(part.part(), part.data());
    if (pieces.size() < part.parts()) {
      if (incomplete.size() > MOST_INCOMPLETE) {
        incomplete.remove(incomplete.keySet().iterator().next());
      }
      return Optional.empty();
    }
    incomplete.remove(key);
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    pieces.values().forEach(joined::writeBytes);
    byte[] message = joined.toByteArray();
    if (!Sha256.of(message).equals(part.sha256())) {
      throw new IOException("The parts of " + part.topic() + " do not match their digest.");
    }
    return Optional.of(message);
  }
}
