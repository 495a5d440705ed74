package org.relievo.io.internal.image;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Image;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.BackgroundTask;
import org.relievo.io.internal.util.OutputFile;

/** Writes an MP4 by piping frames to the ffmpeg on the PATH. */
public final class VideoEncoder implements AutoCloseable {
  private final OutputFile out;
  private final Process process;
  private final BackgroundTask<String> errorOutput;

  /** Starts ffmpeg at once, so that its absence is reported before any frame is rendered. */
  public VideoEncoder(OutputFile out, int width, int height, double framesPerSecond) {
    this.out = out;
    // The H.264 profile that every player supports needs an even width and height.
    String flags =
        String.format(
            "ffmpeg -v error -y -f rawvideo -pix_fmt rgba -s %sx%s -r %s -i -"
                + " -vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709"
                + " -colorspace bt709 -pix_fmt yuv420p -crf 18 -movflags +faststart -f mp4",
            width, height, framesPerSecond);
    List<String> command = new ArrayList<>(List.of(flags.split(" ", -1)));
    command.add("file:" + out.temporaryPath());
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new RelievoException(
          out.path()
              + ": an MP4 needs ffmpeg, which is not on the PATH; install it, or end the name in .png for numbered frames",
          e);
    }
    errorOutput = BackgroundTask.start(this::readErrorOutput);
  }

  private String readErrorOutput() {
    try {
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      return "";
    }
  }

  /** Adds the next rows of a frame. */
  public void add(Image rows) {
    try {
      process.getOutputStream().write(rows.rgba());
    } catch (IOException e) {
      throw failure();
    }
  }

  /** Ends the file, which the caller then commits. */
  public void finish() {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      throw failure();
    }
    // Some versions report a full disk and still end with status 0.
    if (process.onExit().join().exitValue() != 0 || !errorOutput.get().isEmpty()) {
      throw failure();
    }
  }

  private RelievoException failure() {
    String reason = errorOutput.get().lines().findFirst().orElse("nothing, and has stopped");
    return new RelievoException(out.path() + ": cannot write: ffmpeg says " + reason);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    errorOutput.close();
  }
}
