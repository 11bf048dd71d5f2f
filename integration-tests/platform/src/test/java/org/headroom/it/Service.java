package org.headroom.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.headroom.storage.DurableFiles;

/** One {@code headroom serve}, with folders of its own, that a test can kill and start again. */
final class Service implements AutoCloseable {
  private final Path home;
  private final Path folder;
  private final List<Object> arguments;
  private Program process;

  Service(Path home, Path parent, String name, Object... options) throws IOException {
    this.home = home;
    folder = Files.createDirectories(parent.resolve(name));
    Files.createDirectories(folder.resolve("deploy"));
    arguments =
        new ArrayList<>(
            List.of(
                "serve",
                "--name",
                name,
                "--cases",
                Files.createDirectories(parent.resolve("cases"))));
    arguments.addAll(List.of(options));
  }

  Service launch() throws IOException {
    process = Program.headroom(home, folder, arguments.toArray());
    return this;
  }

  Service ready() {
    process.says("is ready");
    return this;
  }

  Program process() {
    return process;
  }

  String name() {
    return folder.getFileName().toString();
  }

  Path folder() {
    return folder;
  }

  void deploy(Path jar) throws IOException {
    put(jar.getFileName().toString(), Files.readAllBytes(jar));
  }

  void configure(String bundle, String settings) throws IOException {
    put("org.headroom." + bundle + ".cfg", settings.getBytes(UTF_8));
  }

  void undeploy(Path file) throws IOException {
    Files.delete(folder.resolve("deploy").resolve(file.getFileName()));
  }

  private void put(String name, byte[] bytes) throws IOException {
    DurableFiles.write(folder.resolve("deploy").resolve(name), bytes);
  }

  @Override
  public void close() {
    if (process != null) {
      process.close();
      System.out.println(
          process
              .err()
              .lines()
              .filter(line -> !line.contains(" INFO "))
              .limit(40)
              .collect(Collectors.joining("\n")));
    }
  }
}
