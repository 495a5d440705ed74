package org.relievo.io;

import java.nio.file.Path;
import org.relievo.io.internal.format.FormatRegistry;
import org.relievo.io.internal.source.SourceFiles;
import org.relievo.io.internal.source.WebAddress;

/** Opens point cloud and mesh files. The format is detected from the content where possible. */
public final class Sources {
  private Sources() {}

  /**
   * Opens a cloud or a mesh. The caller closes it. For a COPC file on a server, give {@code
   * Path.of(URI.create("https://..."))}; its parts are then fetched as they are read.
   *
   * @throws RelievoException if the file is missing, unreadable or in no format that Relievo reads
   */
  public static PointSource open(Path path) {
    return SourceFiles.record(() -> FormatRegistry.open(WebAddress.recover(path), null));
  }
}
