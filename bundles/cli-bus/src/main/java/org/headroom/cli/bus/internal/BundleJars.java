package org.headroom.cli.bus.internal;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.apache.felix.fileinstall.ArtifactUrlTransformer;
import org.headroom.api.input.Text;
import org.osgi.framework.Constants;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets File Install deploy a jar that is a bundle. It reports any other jar, which File Install
 * would pass over in silence.
 */
final class BundleJars implements ArtifactUrlTransformer {
  private static final Logger LOG = LoggerFactory.getLogger(BundleJars.class);

  private final Path folder;
  private final Runnable restoreCache;

  /** When each reported jar was last modified. File Install offers it again at every scan. */
  private final Map<File, Long> reported = new HashMap<>();

  /** Takes the deploy folder's real path. */
  BundleJars(Path folder, Runnable restoreCache) {
    this.folder = folder;
    this.restoreCache = restoreCache;
  }

  @Override
  public synchronized boolean canHandle(File jar) {
    Optional<String> problem = problem(jar);
    reported.keySet().removeIf(file -> !file.exists());
    // File Install also offers a jar that it has made of a subfolder, from somewhere else.
    if (problem.isPresent() && jar.toPath().startsWith(folder) && jar.getName().endsWith(".jar")) {
      Long modified = jar.lastModified();
      if (!modified.equals(reported.put(jar, modified))) {
        LOG.warn("Ignored {}", Text.printable(jar.getName() + ": " + problem.get()));
      }
    }
    return problem.isEmpty();
  }

  private static Optional<String> problem(File file) {
    if (!file.canRead()) {
      return Optional.of("the service's user may not read it.");
    }
    try (JarFile jar = new JarFile(file)) {
      Manifest manifest = jar.getManifest();
      return manifest != null
              && manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) != null
          ? Optional.empty()
          : Optional.of(
              "it is not a bundle, as its manifest has no Bundle-SymbolicName, so it registers"
                  + " nothing. Build it with bnd, as docs/embedding.md shows.");
    } catch (IOException e) {
      return Optional.of("it is not a jar, or not all of one. Copy it again.");
    }
  }

  /** Comes just before Felix copies the bundle into its cache. */
  @Override
  public URL transform(URL jar) {
    restoreCache.run();
    return jar;
  }
}
