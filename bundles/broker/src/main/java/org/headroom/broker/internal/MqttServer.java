package org.headroom.broker.internal;

import java.util.List;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.postoffice.Binding;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTUtil;
import org.apache.activemq.artemis.core.server.BindingQueryResult;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager;

/**
 * Artemis, with MQTT's rule for which retained messages a filter matches.
 *
 * <p>Artemis keeps the topic {@code runs/a.r1/plan} as the address {@code runs.a\.r1.plan}. Its
 * routing honours that escape, but its search for retained messages does not, so {@code +} misses a
 * level with a dot. Only the search is replaced. Another delimiter would mend it too, but would
 * rename every stored queue.
 */
final class MqttServer extends ActiveMQServerImpl {
  private static final char DELIMITER = '.';

  MqttServer(Configuration configuration, ActiveMQSecurityManager security) {
    super(configuration, null, security);
  }

  @Override
  public BindingQueryResult bindingQuery(SimpleString address, boolean newFqqn) throws Exception {
    BindingQueryResult result = super.bindingQuery(address, newFqqn);
    if (address.toString().startsWith(MQTTUtil.MQTT_RETAIN_ADDRESS_PREFIX)
        && getConfiguration().getWildcardConfiguration().isWild(address)) {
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
    return result;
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
