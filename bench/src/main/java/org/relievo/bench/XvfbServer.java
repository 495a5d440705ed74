package org.relievo.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.relievo.io.RelievoException;

/** A virtual X server, started once so that its start-up counts in no timed run. */
final class XvfbServer implements AutoCloseable {
  static final Prerequisite XVFB = new Prerequisite("xvfb", List.of("Xvfb", "-help"));

  private final Process server;
  private final String name;

  XvfbServer(int width, int height) throws IOException {
    // Without -noreset the server restarts after each client, and the next one waits for it.
    server =
        new ProcessBuilder(
                "Xvfb",
                "-displayfd",
                "1",
                "-noreset",
                "-nolisten",
                "tcp",
                "-screen",
                "0",
                width + "x" + height + "x24")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(server::destroy));
    // It picks a free display, and prints its number when it is ready.
    String number = server.inputReader(StandardCharsets.US_ASCII).readLine();
    if (number == null) {
      throw new RelievoException("Xvfb did not start; run `Xvfb -displayfd 1` to see why");
    }
    name = ":" + number;
  }

  /** Starts a display that has space for a 1920 x 1080 picture and the panels around it. */
  static XvfbServer forWindow() throws IOException {
    return new XvfbServer(2400, 1300);
  }

  /** Makes a command use this display. */
  ProcessBuilder attach(ProcessBuilder command) {
    command.environment().put("DISPLAY", name);
    return command;
  }

  @Override
  public void close() {
    server.destroy();
  }
}
