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

  /** Runs {@code relievo tiles} with another scheduler, and returns its status. */
  public static int runTiles(String[] words, TileScheduler scheduler) {
    return Cli.runAlone(new TilesCommand(scheduler), words, console(words));
  }

  private static Console console(String[] arguments) {
    if (!Arrays.asList(arguments).contains("--debug")) {
      // LWJGL prints several lines of its own when a library is missing; we say it in one.
      Configuration.DEBUG_STREAM.set(new PrintStream(OutputStream.nullOutputStream()));
    }
    Charset charset = Charset.forName(System.getProperty("native.encoding", "UTF-8"));
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, charset);
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, charset);
    // Java cannot tell whether stderr alone is a terminal, so the launcher says.
    return new Console(out, err, Boolean.getBoolean("relievo.terminal"));
  }
}
