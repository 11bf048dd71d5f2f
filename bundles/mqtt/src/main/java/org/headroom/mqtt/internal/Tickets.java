package org.headroom.mqtt.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.support.Documents;
import org.headroom.support.Durable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is still owed for each run on the bus. It is kept on disk where the disk allows. */
final class Tickets {
  private static final Logger LOG = LoggerFactory.getLogger(Tickets.class);
  private static final String SUFFIX = ".json";

  /** Whether the broker has had the run's end, and who waits for an answer. */
  record Ticket(boolean delivered, List<Reply> replies) {}

  private static final Ticket NEW = new Ticket(false, List.of());

  private final Path folder;
  private final Map<String, Ticket> tickets = new HashMap<>();

  Tickets(Path folder) throws IOException {
    this.folder = folder;
    for (Path file : Durable.recover(folder)) {
      try {
        tickets.put(
            file.getFileName().toString().replaceFirst("\\.json$", ""),
            Documents.parse(Files.readAllBytes(file), Ticket.class));
      } catch (IOException e) {
        LOG.warn("Cannot read {}, so its run is published again: {}", file, e.toString());
      }
    }
  }

  synchronized Ticket of(String id) {
    return tickets.getOrDefault(id, NEW);
  }

  synchronized void owe(String id, List<Reply> replies) {
    put(
        id,
        new Ticket(
            false, Stream.concat(of(id).replies().stream(), replies.stream()).distinct().toList()));
  }

  synchronized void delivered(String id, List<Reply> answered) {
    List<Reply> left =
        of(id).replies().stream().filter(reply -> !answered.contains(reply)).toList();
    put(id, new Ticket(left.isEmpty(), left));
  }

  synchronized void forget(String id) {
    put(id, NEW);
  }

  private void put(String id, Ticket ticket) {
    try {
      if (ticket.equals(of(id))) {
        return;
      } else if (ticket.equals(NEW)) {
        tickets.remove(id);
        Files.deleteIfExists(folder.resolve(id + SUFFIX));
      } else {
        tickets.put(id, ticket);
        Documents.write(folder.resolve(id + SUFFIX), ticket);
      }
    } catch (IOException e) {
      LOG.warn("Cannot store what is owed for run {}: {}", id, e.toString());
    }
  }
}
