package org.headroom.solver.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.SolverException;
import org.jspecify.annotations.Nullable;

/**
 * The part of a solver adapter that unpacks its libraries and starts one child JVM for each run.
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

  private final Launch launch;
  private final Path folder;
  private final Set<ChildEngine> engines = ConcurrentHashMap.newKeySet();
  private @Nullable String classPath;
  private boolean closed;

  /** The folder is this object's alone: it is filled on first use, and deleted on closing. */
  public ChildSolver(Launch launch, Path folder) {
    this.launch = launch;
    this.folder = folder.toAbsolutePath();
  }

  public synchronized Engine start() {
    if (closed) {
      throw new SolverException("The solver " + launch.name() + " was withdrawn");
    }
    try {
      if (classPath == null) {
        classPath = unpack();
      }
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
              classPath,
              launch.mainClass(),
              folder.toString());
      // The platform's own JVM options, such as a debugger's port, are not meant for a child.
      command
          .environment()
          .keySet()
          .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
      ChildEngine engine =
          new ChildEngine(
              launch.name(), new Child(command.directory(folder.toFile())), engines::remove);
      engines.add(engine);
      return engine;
    } catch (IOException e) {
      throw new SolverException("Cannot start the solver " + launch.name() + ": " + e, e);
    }
  }

  private String unpack() throws IOException {
    Unpacker.delete(folder);
    Files.createDirectories(folder);
    Set<Path> entries = new LinkedHashSet<>();
    for (Class<?> type : List.of(launch.owner(), Host.class, Engine.class)) {
      entries.add(Unpacker.classes(type, folder));
    }
    for (String jar : launch.jars()) {
      entries.add(Unpacker.library(launch.owner(), jar, folder));
    }
    Unpacker.natives(launch.owner(), launch.natives(), folder);
    return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  /** Ends every child, whose runs then see a {@link SolverException}. */
  @Override
  public synchronized void close() {
    closed = true;
    List.copyOf(engines).forEach(ChildEngine::close);
    try {
      Unpacker.delete(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
