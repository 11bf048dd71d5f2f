package org.headroom.runs.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.input.Text;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.plan.Planner;
import org.headroom.api.results.Results;
import org.headroom.api.run.Runs;
import org.headroom.api.run.StudyLoader;
import org.headroom.runtime.LiveSettings;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Offers {@link Runs} for as long as it has had a good configuration. */
@Component(
    immediate = true,
    service = {},
    configurationPid = {RunsComponent.PID + LiveSettings.DEFAULTS, RunsComponent.PID})
@org.osgi.annotation.bundle.Capability(
    namespace = "osgi.service",
    attribute = "objectClass:List<String>=\"org.headroom.api.run.Runs\"")
public final class RunsComponent implements Stages {
  static final String PID = "org.headroom.runs";
  private static final Logger LOG = LoggerFactory.getLogger(RunsComponent.class);

  // Every stage may come and go while runs go on.

  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policyOption = ReferencePolicyOption.GREEDY)
  private volatile @Nullable StudyLoader loader;

  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policyOption = ReferencePolicyOption.GREEDY)
  private volatile @Nullable Planner planner;

  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policyOption = ReferencePolicyOption.GREEDY)
  private volatile @Nullable Results results;

  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policyOption = ReferencePolicyOption.GREEDY)
  private volatile @Nullable Inquiries inquiries;

  private final BundleContext context;
  private final LiveSettings live;
  private @Nullable RunService service;
  private @Nullable ServiceRegistration<Runs> registration;

  @Activate
  public RunsComponent(BundleContext context) {
    this.context = context;
    live = new LiveSettings(context, PID);
  }

  @Activate
  @Modified
  synchronized void configure(RunsConfig config, Map<String, Object> properties) {
    live.update(config, properties, () -> apply(Settings.of(config)));
  }

  private void apply(Settings settings) throws IOException {
    if (!Files.isDirectory(settings.cases())) {
      LOG.info(
          "There is no folder {}. Until there is, events must carry their tables.",
          Text.printable(settings.cases().toString()));
    }
    if (service != null && service.dataFolder().equals(settings.data())) {
      service.configure(settings);
      return;
    }
    RunStore store = RunStore.open(settings.data());
    retire();
    service = new RunService(store, this, settings);
    registration = context.registerService(Runs.class, service, null);
  }

  @Deactivate
  synchronized void deactivate() {
    live.close();
    retire();
  }

  private void retire() {
    if (registration != null && service != null) {
      registration.unregister();
      service.close();
    }
    registration = null;
    service = null;
  }

  @Override
  public Optional<StudyLoader> loader() {
    return Optional.ofNullable(loader);
  }

  @Override
  public Optional<Planner> planner() {
    return Optional.ofNullable(planner);
  }

  @Override
  public Optional<Results> results() {
    return Optional.ofNullable(results);
  }

  @Override
  public Optional<Inquiries> inquiries() {
    return Optional.ofNullable(inquiries);
  }
}
