package org.headroom.mqtt.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.headroom.api.run.Runs;
import org.headroom.api.run.SettingsFault;
import org.headroom.api.run.StudyLoader;
import org.headroom.api.solver.Solver;
import org.headroom.paho.Endpoint;
import org.headroom.runtime.LiveSettings;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one {@link RunningWorker} on the bus, under the last good configuration. */
@Component(
    immediate = true,
    service = {},
    configurationPid = {MqttComponent.PID + LiveSettings.DEFAULTS, MqttComponent.PID})
public final class MqttComponent {
  static final String PID = "org.headroom.mqtt";
  private static final Logger LOG = LoggerFactory.getLogger(MqttComponent.class);

  @Reference private volatile List<Solver> solvers = List.of();
  @Reference private volatile List<SettingsFault> faults = List.of();

  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policyOption = ReferencePolicyOption.GREEDY)
  private volatile @Nullable StudyLoader loader;

  private final Runs runs;
  private final Path folder;
  private final LiveSettings live;
  private @Nullable Settings settings;
  private @Nullable Endpoint embedded;
  private @Nullable RunningWorker worker;

  @Activate
  public MqttComponent(BundleContext context, @Reference Runs runs) {
    this.runs = runs;
    folder = runs.dataFolder().resolve("bus");
    live = new LiveSettings(context, PID);
  }

  @Activate
  @Modified
  synchronized void configure(MqttConfig config, Map<String, Object> properties) {
    live.update(
        config,
        properties,
        () -> {
          Settings next = Settings.of(config, folder);
          if (!next.equals(settings)) {
            settings = next;
            restart();
          }
        });
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  synchronized void bindEmbedded(Endpoint endpoint) {
    useEmbedded(endpoint);
  }

  synchronized void unbindEmbedded(Endpoint endpoint) {
    if (endpoint.equals(embedded)) {
      useEmbedded(null);
    }
  }

  private void useEmbedded(@Nullable Endpoint endpoint) {
    embedded = endpoint;
    try {
      if (settings != null && settings.broker() == null) {
        restart();
      }
    } catch (IOException e) {
      LOG.error("The worker cannot start: {}", e.toString());
    }
  }

  private void restart() throws IOException {
    stop();
    Settings now = requireNonNull(settings);
    Endpoint broker = now.broker() == null ? embedded : now.broker();
    if (broker != null) {
      worker = new RunningWorker(now, broker, runs, folder, this::inventory);
      worker.start();
    }
  }

  private Inventory inventory() {
    StudyLoader deployed = loader;
    return new Inventory(
        solvers.stream().map(Solver::name).distinct().sorted().toList(),
        faults.stream().map(SettingsFault::describe).sorted().toList(),
        deployed == null ? List.of() : deployed.families());
  }

  @Deactivate
  synchronized void deactivate() {
    settings = null;
    live.close();
    stop();
  }

  private void stop() {
    if (worker != null) {
      worker.close();
      worker = null;
    }
  }
}
