package org.headroom.mqtt.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.headroom.paho.Message;
import org.headroom.paho.Receiver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Queues incoming events, and acknowledges each once its {@link EventAdmission} is over. */
final class EventIntake implements Receiver {
  private static final Logger LOG = LoggerFactory.getLogger(EventIntake.class);
  private static final long POLL_MILLIS = 250;
  private static final int BACKLOG = 64;

  private interface Task {
    void run() throws IOException, InterruptedException;
  }

  private final EventAdmission admission;
  private final Forwarding forwarding;
  private final BlockingQueue<Task> tasks = new LinkedBlockingQueue<>();
  private final Semaphore backlogSlots = new Semaphore(BACKLOG);
  private final Set<String> resuming = ConcurrentHashMap.newKeySet();
  private volatile boolean stopped;

  EventIntake(WorkerContext context, ResultPublisher publisher, Path folder) throws IOException {
    admission = new EventAdmission(context, publisher, new SetAsideEvents(folder));
    forwarding = new Forwarding(context.bus(), folder);
    forwarding.stored().forEach(this::queue);
  }

  @Override
  public void receive(Message message, Runnable acknowledge) {
    queue(new Event(message.payload(), ReplyAddress.of(message), 0, null), acknowledge);
  }

  @Override
  public void unreadable(Message excerpt, String fault, Runnable acknowledge) {
    queue(new Event(excerpt.payload(), ReplyAddress.of(excerpt), 0, fault), acknowledge);
  }

  /**
   * Queues an event from the broker, and blocks while the backlog is full. The broker limits the
   * unacknowledged messages at QoS 1, but does not slow a flood at QoS 0.
   */
  private void queue(Event event, Runnable acknowledge) {
    try {
      while (!backlogSlots.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        if (stopped) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return;
    }
    tasks.add(
        () -> {
          try {
            admission.admit(event);
            acknowledge.run();
          } finally {
            backlogSlots.release();
          }
        });
  }

  void receive(ForwardedEvent forwarded) {
    forwarding.store(forwarded);
    queue(forwarded);
  }

  private void queue(ForwardedEvent forwarded) {
    tasks.add(
        () -> {
          admission.admit(
              new Event(forwarded.event(), forwarded.replies(), forwarded.hops(), null));
          forwarding.handled(forwarded);
        });
  }

  /** Tries again a replan that waits for its base, and whose record names this worker. */
  void resume(String id) {
    if (resuming.add(id)) {
      tasks.add(
          () -> {
            resuming.remove(id);
            admission.resume(id, isBusy());
          });
    }
  }

  /** Whether it has events from the broker that it has not yet recorded. */
  boolean isBusy() {
    return backlogSlots.availablePermits() < BACKLOG;
  }

  boolean hasWork() {
    return !tasks.isEmpty();
  }

  /** Waits for the next task, and runs it. */
  void runNext() throws InterruptedException {
    try {
      tasks.take().run();
    } catch (InterruptedException e) {
      stopped = true;
      throw e;
    } catch (IOException | RuntimeException | Error e) {
      LOG.error("Cannot finish with an event", e);
    }
  }
}
