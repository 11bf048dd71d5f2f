package org.headroom.broker.internal;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.postoffice.Binding;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTUtil;
import org.apache.activemq.artemis.core.server.BindingQueryResult;
import org.apache.activemq.artemis.core.server.Queue;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager;

/**
 * Artemis, with MQTT's rules for which retained messages a new subscription gets.
 *
 * <p>Artemis keeps the topic {@code runs/a.r1/plan} as the address {@code runs.a\.r1.plan}. Its
 * routing honours that escape, but its search for retained messages does not, so {@code +} misses a
 * level with a dot. Only the search is replaced. Another delimiter would mend it too, but would
 * rename every stored queue.
 *
 * <p>The search also waits for {@link PendingRetainedMessages}.
 */
final class MqttServer extends ActiveMQServerImpl {
  private static final char DELIMITER = '.';

  /** A queue that is deleted meanwhile may never answer. */
  private static final long LONGEST_FLUSH_SECONDS = 2;

  private final PendingRetainedMessages pending = new PendingRetainedMessages();

  MqttServer(Configuration configuration, ActiveMQSecurityManager security) {
    super(configuration, null, security);
    configuration.registerBrokerPlugin(pending);
  }

  @Override
  public BindingQueryResult bindingQuery(SimpleString address, boolean newFqqn) throws Exception {
    if (!address.toString().startsWith(MQTTUtil.MQTT_RETAIN_ADDRESS_PREFIX)) {
      return super.bindingQuery(address, newFqqn);
    }
    pending.await();
    BindingQueryResult result = super.bindingQuery(address, newFqqn);
    if (getConfiguration().getWildcardConfiguration().isWild(address)) {
      String[] filter = address.getPaths(DELIMITER);
      List<SimpleString> queues = result.getQueueNames();
      queues.clear();
      getPostOffice()
          .getAllBindings()
          .filter(binding -> binding.getUniqueName().equals(binding.getAddress()))
          .filter(binding -> matches(filter, binding.getAddress().getPaths(DELIMITER)))
          .map(Binding::getUniqueName)
          .forEach(queues::add);
    }
    flush(result.getQueueNames());
    return result;
  }

  /** A queue takes a message in on another thread, and shows it only then. */
  private void flush(List<SimpleString> names) throws InterruptedException {
    List<Queue> queues = names.stream().map(this::locateQueue).filter(Objects::nonNull).toList();
    CountDownLatch flushed = new CountDownLatch(queues.size());
    queues.forEach(queue -> queue.flushOnIntermediate(flushed::countDown));
    flushed.await(LONGEST_FLUSH_SECONDS, TimeUnit.SECONDS);
  }

  /** Artemis writes MQTT's {@code +} as {@code *}. */
  private static boolean matches(String[] filter, String[] levels) {
    for (int i = 0; i < filter.length; i++) {
      if (filter[i].equals("#")) {
        return true;
      } else if (i == levels.length || !(filter[i].equals("*") || filter[i].equals(levels[i]))) {
        return false;
      }
    }
    return filter.length == levels.length;
  }
}
