package org.headroom.broker.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTUtil;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.apache.activemq.artemis.core.transaction.TransactionOperationAbstract;
import org.jspecify.annotations.Nullable;

/**
 * The retained messages that Artemis has begun to route and has not yet stored. It routes one to
 * the subscribers first, and stores it once the journal has it. A client that subscribed in between
 * would get neither that message nor the one that it replaces.
 */
final class PendingRetainedMessages implements ActiveMQServerMessagePlugin {
  /** A transaction that never ends holds up one subscription, for this long. */
  private static final long LONGEST_WAIT_SECONDS = 5;

  private final Map<Transaction, CountDownLatch> pending = new ConcurrentHashMap<>();

  @Override
  public void beforeSend(
      ServerSession session,
      @Nullable Transaction transaction,
      Message message,
      boolean direct,
      boolean noAutoCreateQueue) {
    if (transaction != null && message.getBooleanProperty(MQTTUtil.MQTT_MESSAGE_RETAIN_KEY)) {
      CountDownLatch ended = new CountDownLatch(1);
      pending.put(transaction, ended);
      transaction.addOperation(
          new TransactionOperationAbstract() {
            @Override
            public void afterCommit(Transaction committed) {
              ended.countDown();
            }

            @Override
            public void afterRollback(Transaction failed) {
              ended.countDown();
            }
          });
      pending.entrySet().stream()
          .filter(earlier -> earlier.getValue().getCount() == 0)
          .forEach(earlier -> forget(earlier.getKey()));
    }
  }

  /** Waits until those that are pending now have been handed to their queues. */
  void await() throws InterruptedException {
    for (Map.Entry<Transaction, CountDownLatch> each : List.copyOf(pending.entrySet())) {
      each.getValue().await(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS);
      forget(each.getKey());
    }
  }

  /** The latch opens first among a commit's operations, which all run under this lock. */
  private void forget(Transaction transaction) {
    synchronized (transaction) {
      pending.remove(transaction);
    }
  }
}
