package org.headroom.broker.internal;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.remoting.impl.netty.TransportConstants;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.headroom.paho.Endpoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Apache Artemis, speaking MQTT alone, with its sessions and retained messages on disk. */
final class ArtemisBroker implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ArtemisBroker.class);
  private static final int JOURNAL_FILE_BYTES = 2 << 20;
  private static final long LOCK_MILLIS = 3000;
  private static final long UNUSED_TOPIC_SCAN_MILLIS = 3000;

  private final ActiveMQServer server;
  private final Endpoint endpoint;

  private ArtemisBroker(ActiveMQServer server, Endpoint endpoint) {
    this.server = server;
    this.endpoint = endpoint;
  }

  /** Checks that the port is free, which Artemis would only log, and picks one for a port of 0. */
  static int freePort(Settings settings) throws IOException {
    try (ServerSocket socket = new ServerSocket(settings.port(), 1, settings.host())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new IOException(
          "The embedded broker cannot listen on "
              + settings
              + ": "
              + e.getMessage()
              + ". Choose another port, or name the broker that is there.",
          e);
    }
  }

  static ArtemisBroker start(Settings settings) throws IOException {
    int port = freePort(settings);
    Files.createDirectories(settings.data());
    InetAddress local =
        settings.host().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : settings.host();
    String host =
        local instanceof Inet6Address ? "[" + local.getHostAddress() + "]" : local.getHostAddress();
    Endpoint endpoint =
        Endpoint.plain("tcp://" + host + ":" + port, settings.username(), settings.password());
    Thread thread = Thread.currentThread();
    ClassLoader caller = thread.getContextClassLoader();
    // Artemis loads its protocol modules through the context class loader.
    thread.setContextClassLoader(ArtemisBroker.class.getClassLoader());
    try {
      Configuration configuration = configuration(settings, port);
      ActiveMQServer server =
          new MqttServer(
              configuration, new SingleUserSecurity(settings.username(), settings.password()));
      ArtemisBroker broker = new ArtemisBroker(server, endpoint);
      broker.run();
      return broker;
    } finally {
      thread.setContextClassLoader(caller);
    }
  }

  private void run() throws IOException {
    try {
      server.start();
      if (!server.isActive()) {
        throw new IOException("see the log");
      }
    } catch (Exception e) {
      close();
      throw new IOException("The embedded broker did not start: " + e.getMessage(), e);
    }
  }

  private static Configuration configuration(Settings settings, int port) {
    Map<String, Object> acceptor =
        Map.of(
            TransportConstants.HOST_PROP_NAME,
            settings.host().getHostAddress(),
            TransportConstants.PORT_PROP_NAME,
            port,
            TransportConstants.PROTOCOLS_PROP_NAME,
            "MQTT",
            TransportConstants.USE_EPOLL_PROP_NAME,
            false,
            TransportConstants.USE_KQUEUE_PROP_NAME,
            false);
    Configuration configuration = new ConfigurationImpl();
    configuration.setBrokerInstance(settings.data().toFile());
    return configuration
        .setName("headroom")
        .addAcceptorConfiguration(
            new TransportConfiguration(
                NettyAcceptorFactory.class.getName(), new HashMap<>(acceptor), "mqtt"))
        .setSecurityEnabled(!settings.password().isEmpty())
        .setClusterPassword(UUID.randomUUID().toString()) // The default one would let anybody in.
        .setJMXManagementEnabled(false)
        .setJournalType(JournalType.NIO)
        .setJournalFileSize(JOURNAL_FILE_BYTES)
        .setJournalBufferTimeout_NIO(100_000)
        .setJournalLockAcquisitionTimeout(LOCK_MILLIS)
        .setMaxDiskUsage(-1)
        .setCriticalAnalyzer(false)
        .setAddressQueueScanPeriod(UNUSED_TOPIC_SCAN_MILLIS)
        .addAddressSetting("#", topicSettings());
  }

  /**
   * By default Artemis keeps, for good, some 13 kB for each topic that nobody subscribed to by
   * name.
   */
  private static AddressSettings topicSettings() {
    return new AddressSettings()
        .setMaxDeliveryAttempts(-1)
        .setAutoDeleteAddressesSkipUsageCheck(true)
        .setAutoDeleteQueuesSkipUsageCheck(true);
  }

  /** The topics that it holds anything for. */
  List<String> topics() {
    return server.getPostOffice().getAddresses().stream().map(Object::toString).toList();
  }

  /** How a client in this process reaches it. */
  Endpoint endpoint() {
    return endpoint;
  }

  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      LOG.warn("The embedded broker did not stop cleanly", e);
    }
  }
}
