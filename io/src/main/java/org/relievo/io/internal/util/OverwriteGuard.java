package org.relievo.io.internal.util;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Prevents an output from overwriting one of its inputs. */
public final class OverwriteGuard {
  private OverwriteGuard() {}

  /** Throws if the output is one of the inputs, under whatever name. */
  public static void requireNotAnInput(List<Path> inputs, Path output) {
    for (Path input : Files.exists(output) ? inputs : List.<Path>of()) {
      try {
        if (Files.isSameFile(input, output)) {
          throw new UsageException(output + ": is also an input; choose another name");
        }
      } catch (IOException e) {
        // Opening the input will say what is wrong with it.
      }
    }
  }
}
