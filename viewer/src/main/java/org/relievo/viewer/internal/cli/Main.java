package org.relievo.viewer.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.lwjgl.system.Configuration;
import org.relievo.viewer.internal.tiles.TileScheduler;

/** The entry point of {@code relievo}. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(Cli.run(arguments, console(arguments)));
  }

  /** Runs {@code relievo tiles} on the given scheduler, and returns the exit status. */
  public static int runTiles(String[] arguments, TileScheduler scheduler) {
    return Cli.runCommand(new TilesCommand(scheduler), arguments, console(arguments));
  }

  private static Console console(String[] arguments) {
    if (!Arrays.asList(arguments).contains("--debug")) {
      // Silence LWJGL, which prints several lines about a missing library. Our error is one line.
      Configuration.DEBUG_STREAM.set(new PrintStream(OutputStream.nullOutputStream()));
    }
    Charset charset = Charset.forName(System.getProperty("native.encoding", "UTF-8"));
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, charset);
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, charset);
    // Java cannot tell whether stderr alone is a terminal, so the launcher sets this property.
    return new Console(out, err, Boolean.getBoolean("relievo.terminal"));
  }
}
