package org.headroom.solver.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.headroom.api.run.SettingsFault;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.SolverException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/**
 * The part of a solver adapter that unpacks its libraries and gives each run a child JVM to itself.
 */
public final class ChildSolver implements AutoCloseable {
  /**
   * What a child needs.
   *
   * @param owner a class of the adapter's bundle
   * @param mainClass its program, which is given the folder of the native libraries
   * @param jars the jars under the bundle's {@code lib}
   * @param natives which files to take from {@code lib/natives.jar}
   */
  public record Launch(
      String name,
      Class<?> owner,
      String mainClass,
      List<String> jars,
      Predicate<String> natives) {}

  private static final Duration IDLE_LIFETIME = Duration.ofSeconds(10);

  private final IdleChild idle = new IdleChild(IDLE_LIFETIME);
  private final Launch launch;
  private final Path folder;
  private final Set<ChildEngine> engines = ConcurrentHashMap.newKeySet();
  private final @Nullable BundleContext context;
  private final Optional<String> wrongPlatform;
  private @Nullable UnpackedFiles unpacked;
  private boolean closed;

  /** The folder is this object's alone: it is filled on first use, and deleted on closing. */
  public ChildSolver(Launch launch, Path folder) {
    this(launch, folder, null);
  }

  /** In OSGi. A bundle for another platform says so with a {@link SettingsFault} until it stops. */
  public ChildSolver(Launch launch, BundleContext context) {
    this(launch, context.getDataFile("unpacked").toPath(), context);
    wrongPlatform
        .map(problem -> new SettingsFault(context.getBundle().getSymbolicName(), problem))
        .ifPresent(fault -> context.registerService(SettingsFault.class, fault, null));
  }

  private ChildSolver(Launch launch, Path folder, @Nullable BundleContext context) {
    this.launch = launch;
    this.folder = folder.toAbsolutePath();
    this.context = context;
    wrongPlatform =
        Optional.ofNullable(context)
            .map(own -> own.getBundle().getHeaders("").get(NativePlatform.HEADER))
            .flatMap(builtFor -> NativePlatform.current().mismatch(launch.name(), builtFor));
  }

  public synchronized Engine start() {
    if (closed) {
      throw new SolverException("The solver " + launch.name() + " was withdrawn");
    }
    if (wrongPlatform.isPresent()) {
      throw new SolverException(wrongPlatform.get());
    }
    UnpackedFiles files = files();
    ChildEngine engine =
        new ChildEngine(
            launch.name(),
            idle.take().orElseGet(() -> newChild(files)),
            exit -> exit.explain(folder, files.intact()),
            idle,
            engines::remove);
    engines.add(engine);
    return engine;
  }

  private Child newChild(UnpackedFiles files) {
    try {
      ProcessBuilder command =
          new ProcessBuilder(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-XX:+UseSerialGC",
              "-XX:TieredStopAtLevel=1",
              "-XX:-UsePerfData",
              "-XX:-CreateCoredumpOnCrash",
              "-Xms32m",
              "-Xmn24m",
              "-Djava.io.tmpdir=" + folder,
              "-Djna.tmpdir=" + folder,
              "-cp",
              files.classPath(),
              launch.mainClass(),
              folder.toString());
      // The platform's own JVM options, such as a debugger's port, are not meant for a child.
      command
          .environment()
          .keySet()
          .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
      // By default glibc returns a solve's arrays to the system, and the next solve faults them in
      // again. That takes about 8% of HiGHS' time.
      command.environment().putIfAbsent("MALLOC_TRIM_THRESHOLD_", String.valueOf(64 << 20));
      command.environment().putIfAbsent("MALLOC_MMAP_THRESHOLD_", String.valueOf(16 << 20));
      return new Child(command.directory(folder.toFile()));
    } catch (IOException e) {
      throw new SolverException("Cannot start the solver " + launch.name() + ": " + e, e);
    }
  }

  /** Unpacks on first use, and again whenever a file has been cleaned away. */
  private UnpackedFiles files() {
    try {
      if (context != null) {
        FrameworkCache.restore(context);
      }
      if (unpacked == null || !unpacked.intact()) {
        idle.discard();
        unpacked = UnpackedFiles.unpack(launch, folder);
      }
      return unpacked;
    } catch (IOException e) {
      throw new SolverException(
          ("The solver %s cannot unpack its libraries into %s: %s. Make room there, or name another"
                  + " folder with HEADROOM_JAVA_OPTS=-Djava.io.tmpdir=DIR.")
              .formatted(launch.name(), folder, e),
          e);
    }
  }

  /** Ends every child, whose runs then see a {@link SolverException}. */
  @Override
  public synchronized void close() {
    closed = true;
    idle.close();
    List.copyOf(engines).forEach(ChildEngine::close);
    try {
      Unpacker.delete(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
