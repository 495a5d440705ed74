package org.relievo.viewer.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;

/** The entry point of {@code relievo}. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Charset charset = Charset.forName(System.getProperty("native.encoding", "UTF-8"));
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, charset);
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, charset);
    // Java cannot tell whether stderr alone is a terminal, so the launcher says.
    System.exit(Cli.run(arguments, new Console(out, err, Boolean.getBoolean("relievo.terminal"))));
  }
}
