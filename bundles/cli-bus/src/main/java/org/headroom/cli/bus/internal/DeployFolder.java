package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.felix.fileinstall.ArtifactInstaller;
import org.apache.felix.fileinstall.ArtifactUrlTransformer;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;

/** Sets File Install up for the deploy folder. */
final class DeployFolder {
  private DeployFolder() {}

  /** Comes before File Install starts. What it registers stays until the framework stops. */
  static void prepare(BundleContext context, Path deploy, DeploymentLog log)
      throws IOException, BadInputException {
    String folder = deploy.toAbsolutePath().toString();
    if (folder.contains(",") || (Files.exists(deploy) && !Files.isDirectory(deploy))) {
      throw new BadInputException(
          new Fault(
              "--deploy",
              0,
              "",
              folder + " is a file, or has a comma in its path.",
              "Name another folder."));
    }
    Files.createDirectories(deploy);
    System.setProperty("felix.fileinstall.dir", folder);
    System.setProperty("felix.fileinstall.tmpdir", context.getDataFile("fileinstall").toString());
    // The launcher makes Felix's cache again, if it went with the other temporary files.
    Runnable restoreCache =
        () ->
            Services.matching(context, Runnable.class, "(headroom.restore.cache=true)")
                .forEach(Runnable::run);
    // Ahead of File Install's own installer, and behind any transformer that is deployed.
    context.registerService(
        ArtifactInstaller.class,
        new SettingsInstaller(context, restoreCache),
        FrameworkUtil.asDictionary(Map.of(Constants.SERVICE_RANKING, 1)));
    context.registerService(
        ArtifactUrlTransformer.class,
        new BundleJars(deploy.toRealPath(), restoreCache),
        FrameworkUtil.asDictionary(Map.of(Constants.SERVICE_RANKING, Integer.MIN_VALUE)));
    context.addBundleListener(log);
    FileInstallLog.attach(log::failedToStart);
  }
}
