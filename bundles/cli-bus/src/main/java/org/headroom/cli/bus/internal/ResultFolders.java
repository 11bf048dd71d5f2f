package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.headroom.api.input.CaseFiles;
import org.headroom.cli.Terminal;
import org.headroom.storage.ResultFolder;

/** Saves a result folder that came over the bus, just as {@code plan} saves its own. */
final class ResultFolders {
  private ResultFolders() {}

  static void save(CaseFiles files, Path folder, Terminal terminal) throws IOException {
    ResultFolder.write(folder, files::writeTo)
        .forEach(warning -> terminal.note("warning: " + warning));
  }
}
