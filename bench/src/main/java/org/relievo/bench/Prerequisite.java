package org.relievo.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.relievo.io.RelievoException;

/**
 * A Debian package that a benchmark needs.
 *
 * @param probe a command that succeeds only if the package is installed
 */
record Prerequisite(String debianPackage, List<String> probe) {
  /** Debian's own interpreter: another one on the PATH would not see its packages. */
  static final String PYTHON = "/usr/bin/python3";

  static Prerequisite python(String debianPackage, String module) {
    return new Prerequisite(debianPackage, List.of(PYTHON, "-c", "import " + module));
  }

  /** Fails, if any are missing, with the one command that installs them all. */
  static void require(Prerequisite... prerequisites) throws InterruptedException {
    List<String> missing = new ArrayList<>();
    for (Prerequisite prerequisite : prerequisites) {
      if (!prerequisite.isInstalled()) {
        missing.add(prerequisite.debianPackage);
      }
    }
    if (!missing.isEmpty()) {
      throw new RelievoException(
          "this case needs more packages; run: sudo apt-get install " + String.join(" ", missing));
    }
  }

  boolean isInstalled() throws InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(probe).redirectErrorStream(true);
    try {
      return builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor() == 0;
    } catch (IOException noSuchProgram) {
      return false;
    }
  }
}
