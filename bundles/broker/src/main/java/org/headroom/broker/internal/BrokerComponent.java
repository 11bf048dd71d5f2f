package org.headroom.broker.internal;

import java.io.IOException;
import java.util.Map;
import org.headroom.paho.Endpoint;
import org.headroom.runtime.LiveSettings;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;

/** Keeps a broker running under the last good configuration, and offers its {@link Endpoint}. */
@Component(
    immediate = true,
    service = {},
    configurationPid = {BrokerComponent.PID + LiveSettings.DEFAULTS, BrokerComponent.PID})
public final class BrokerComponent {
  static final String PID = "org.headroom.broker";

  private record Running(
      Settings settings, ArtemisBroker broker, ServiceRegistration<Endpoint> registration) {}

  private final BundleContext context;
  private final LiveSettings live;
  private @Nullable Running running;

  @Activate
  public BrokerComponent(BundleContext context) {
    this.context = context;
    live = new LiveSettings(context, PID);
  }

  @Activate
  @Modified
  synchronized void configure(BrokerConfig config, Map<String, Object> properties) {
    live.update(config, properties, () -> change(Settings.of(config)));
  }

  /**
   * The old broker may hold the new one's port or folder, so it stops first. It is started again if
   * the new one fails.
   */
  private void change(Settings next) throws IOException {
    Settings before = running == null ? null : running.settings();
    if (next.equals(before)) {
      return;
    }
    if (before == null || before.port() != next.port()) {
      ArtemisBroker.freePort(next);
    }
    stop();
    try {
      start(next);
    } catch (IOException e) {
      if (before != null) {
        start(before);
      }
      throw e;
    }
  }

  private void start(Settings settings) throws IOException {
    ArtemisBroker broker = ArtemisBroker.start(settings);
    running =
        new Running(
            settings, broker, context.registerService(Endpoint.class, broker.endpoint(), null));
  }

  @Deactivate
  synchronized void deactivate() {
    live.close();
    stop();
  }

  private void stop() {
    if (running != null) {
      running.registration().unregister();
      running.broker().close();
      running = null;
    }
  }
}
