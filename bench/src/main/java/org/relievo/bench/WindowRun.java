package org.relievo.bench;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.relievo.io.RelievoException;

/** What {@code view --benchmark} printed, in seconds, and the memory that it took. */
record WindowRun(
    double firstFrame,
    double indexed,
    double orbitFrame,
    double orbitPoints,
    double orbitScale,
    double settled,
    long peakResidentBytes) {

  static WindowRun parse(String output, long peakResidentBytes) {
    return new WindowRun(
        figure(output, "first_frame"),
        figure(output, "indexed"),
        figure(output, "orbit_frame"),
        figure(output, "orbit_points"),
        figure(output, "orbit_scale"),
        figure(output, "settled"),
        peakResidentBytes);
  }

  /** The number under a JSON key, among whatever else a program printed. */
  static double figure(String output, String key) {
    Matcher number =
        Pattern.compile("\"" + key + "\":\\s*(\\d+(\\.\\d+)?([eE][-+]?\\d+)?)").matcher(output);
    if (!number.find()) {
      throw new RelievoException("a run gave no " + key + "; it printed: " + output.strip());
    }
    return Double.parseDouble(number.group(1));
  }

  /** The median of each figure, with the highest of the peaks. */
  static WindowRun summarize(List<WindowRun> runs) {
    return new WindowRun(
        ProcessTiming.median(runs, WindowRun::firstFrame),
        ProcessTiming.median(runs, WindowRun::indexed),
        ProcessTiming.median(runs, WindowRun::orbitFrame),
        ProcessTiming.median(runs, WindowRun::orbitPoints),
        ProcessTiming.median(runs, WindowRun::orbitScale),
        ProcessTiming.median(runs, WindowRun::settled),
        runs.stream().mapToLong(WindowRun::peakResidentBytes).max().orElseThrow());
  }
}
