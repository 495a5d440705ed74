package org.relievo.bench;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;

/** The figures that {@code view --benchmark} printed, times in seconds, and its peak memory. */
record WindowRun(
    double firstFrame,
    double indexed,
    double orbitFrame,
    double orbitPoints,
    double orbitScale,
    double settled,
    double stillFrame,
    @Nullable UploadBytes uploads,
    long peakResidentBytes) {

  /** The bytes of points that OpenGL was sent, and the most that it held. */
  record UploadBytes(
      double orbit, double rest, double laterRest, double range, double restTextures, double peak) {
    static String header() {
      return MarkdownReport.header(
          "Points",
          "Uploaded in the orbit",
          "In the first rest",
          "In each later rest",
          "In a change of colour range",
          "Pixels in a rest",
          "Peak on the GPU");
    }

    String row(long points) {
      return MarkdownReport.row(
          MarkdownReport.millions(points),
          megabytes(orbit),
          megabytes(rest),
          megabytes(laterRest),
          megabytes(range),
          megabytes(restTextures),
          megabytes(peak));
    }

    private static String megabytes(double bytes) {
      return bytes == 0 ? "0" : MarkdownReport.number(bytes / 1e6, 1) + " MB";
    }
  }

  static WindowRun parse(String output, long peakResidentBytes) {
    UploadBytes uploads =
        !output.contains("orbit_upload_bytes")
            ? null
            : new UploadBytes(
                figure(output, "orbit_upload_bytes"),
                figure(output, "rest_upload_bytes"),
                figure(output, "later_rest_upload_bytes"),
                figure(output, "range_upload_bytes"),
                figure(output, "rest_texture_bytes"),
                figure(output, "gpu_peak_bytes"));
    return new WindowRun(
        figure(output, "first_frame"),
        figure(output, "indexed"),
        figure(output, "orbit_frame"),
        figure(output, "orbit_points"),
        figure(output, "orbit_scale"),
        figure(output, "settled"),
        figure(output, "still_frame"),
        uploads,
        peakResidentBytes);
  }

  /** Finds the number under a JSON key in a program's output, ignoring any other text. */
  static double figure(String output, String key) {
    Matcher number =
        Pattern.compile("\"" + key + "\":\\s*(\\d+(\\.\\d+)?([eE][-+]?\\d+)?)").matcher(output);
    if (!number.find()) {
      throw new RelievoException("a run gave no " + key + "; it printed: " + output.strip());
    }
    return Double.parseDouble(number.group(1));
  }

  /** Returns the median of each time, the first run's uploads, and the highest peak memory. */
  static WindowRun summarize(List<WindowRun> runs) {
    return new WindowRun(
        ProcessTiming.median(runs, WindowRun::firstFrame),
        ProcessTiming.median(runs, WindowRun::indexed),
        ProcessTiming.median(runs, WindowRun::orbitFrame),
        ProcessTiming.median(runs, WindowRun::orbitPoints),
        ProcessTiming.median(runs, WindowRun::orbitScale),
        ProcessTiming.median(runs, WindowRun::settled),
        ProcessTiming.median(runs, WindowRun::stillFrame),
        runs.get(0).uploads,
        runs.stream().mapToLong(WindowRun::peakResidentBytes).max().orElseThrow());
  }

  /** Formats a table row. {@code peerFrame} is VTK's orbit frame in seconds, or null. */
  String row(long points, String rasterizer, @Nullable Double peerFrame) {
    return MarkdownReport.row(
        MarkdownReport.millions(points),
        rasterizer,
        MarkdownReport.seconds(firstFrame),
        MarkdownReport.seconds(indexed),
        MarkdownReport.number(points / indexed / 1e6, 2),
        MarkdownReport.number(1e3 * orbitFrame, 1) + " ms",
        MarkdownReport.number(orbitPoints / 1e6, 2) + " M",
        MarkdownReport.number(orbitScale, 2),
        MarkdownReport.seconds(settled),
        MarkdownReport.megabytes(peakResidentBytes),
        MarkdownReport.number(1e3 * stillFrame, 0) + " ms",
        peerFrame == null ? "" : MarkdownReport.number(1e3 * peerFrame, 0) + " ms",
        peerFrame == null ? "" : MarkdownReport.number(peerFrame / stillFrame, 2),
        peerFrame == null ? "" : MarkdownReport.number(peerFrame / orbitFrame, 2));
  }
}
