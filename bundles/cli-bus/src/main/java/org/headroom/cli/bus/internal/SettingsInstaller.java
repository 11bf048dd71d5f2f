package org.headroom.cli.bus.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.felix.fileinstall.ArtifactInstaller;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Text;
import org.headroom.api.run.SettingsFault;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the deploy folder's {@code .cfg} files, and gives File Install's own installer a clean copy
 * of each. So its placeholders, typed values and factory names work as usual.
 */
final class SettingsInstaller implements ArtifactInstaller {
  private static final Logger LOG = LoggerFactory.getLogger(SettingsInstaller.class);
  private static final String SUFFIX = ".cfg";

  private final BundleContext context;
  private final Runnable restoreCache;
  private final Path copies;
  private final Map<File, ServiceRegistration<SettingsFault>> faults = new HashMap<>();

  SettingsInstaller(BundleContext context, Runnable restoreCache) {
    this.context = context;
    this.restoreCache = restoreCache;
    copies = context.getDataFile("settings").toPath();
  }

  @Override
  public boolean canHandle(File file) {
    return file.getName().endsWith(SUFFIX);
  }

  @Override
  public void install(File file) {
    apply(file, "Installed");
  }

  @Override
  public void update(File file) {
    apply(file, "Updated");
  }

  private synchronized void apply(File file, String verb) {
    clearFault(file);
    try {
      String text = SettingsFile.read(file.toPath());
      File copy = copyOf(file);
      Files.writeString(copy.toPath(), text);
      standard(copy).update(copy);
      LOG.info("{} {}.", verb, Text.printable(file.getName()));
    } catch (BadInputException e) {
      refuse(file, e.faults().get(0).describe());
    } catch (IOException e) {
      refuse(file, file + " cannot be applied: " + e);
    } catch (Exception e) {
      // A parser's message may quote a password.
      refuse(file, file + " cannot be parsed. Check its backslashes, quotes and ${...}.");
    }
  }

  @Override
  public synchronized void uninstall(File file) throws Exception {
    clearFault(file);
    File copy = copyOf(file);
    standard(copy).uninstall(copy);
    Files.deleteIfExists(copy.toPath());
    LOG.info("Removed {}.", Text.printable(file.getName()));
  }

  private File copyOf(File file) throws IOException {
    restoreCache.run();
    return Files.createDirectories(copies).resolve(file.getName()).toFile();
  }

  private ArtifactInstaller standard(File copy) {
    return Services.all(context, ArtifactInstaller.class).stream()
        .filter(other -> !other.equals(this) && other.canHandle(copy))
        .findFirst()
        .orElseThrow();
  }

  private void refuse(File file, String problem) {
    String name = file.getName();
    SettingsFault fault =
        new SettingsFault(
            Text.printable(name.substring(0, name.length() - SUFFIX.length())),
            Text.printable(problem));
    LOG.error("Refused the configuration {}", fault.describe());
    faults.put(file, context.registerService(SettingsFault.class, fault, null));
  }

  private void clearFault(File file) {
    ServiceRegistration<SettingsFault> fault = faults.remove(file);
    if (fault != null) {
      fault.unregister();
    }
  }
}
