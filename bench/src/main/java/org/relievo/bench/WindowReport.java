package org.relievo.bench;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The window's figures, and how they stand against its targets. */
final class WindowReport {
  /** The size that is compared with VTK, and that which is compared with it in turn. */
  static final long USUAL = 10_000_000;

  private static final long LARGE = 100_000_000;

  /** The targets are set for this rasteriser; the others' figures are for information. */
  private static final String JUDGED = "auto";

  /** The summary of some runs, with VTK's orbit frame in seconds if it ran beside them. */
  record Line(long points, String rasterizer, WindowRun run, @Nullable Double peerFrame) {
    double millionsIndexedASecond() {
      return points / run.indexed() / 1e6;
    }
  }

  private WindowReport() {}

  static String header() {
    return MarkdownReport.header(
        "Points",
        "Rasteriser",
        "First frame",
        "Indexed",
        "M points/s",
        "Orbit frame",
        "Points in it",
        "Its scale",
        "Settled",
        "Peak memory",
        "VTK's orbit frame",
        "Times as fast");
  }

  static String row(Line line) {
    WindowRun run = line.run();
    Double peer = line.peerFrame();
    return MarkdownReport.row(
        MarkdownReport.millions(line.points()),
        line.rasterizer(),
        MarkdownReport.number(run.firstFrame(), 2) + " s",
        MarkdownReport.number(run.indexed(), 2) + " s",
        down(line.millionsIndexedASecond()),
        MarkdownReport.number(1e3 * run.orbitFrame(), 1) + " ms",
        down(run.orbitPoints() / 1e6) + " M",
        down(run.orbitScale()),
        MarkdownReport.number(run.settled(), 2) + " s",
        MarkdownReport.megabytes(run.peakResidentBytes()),
        peer == null ? "" : MarkdownReport.number(1e3 * peer, 0) + " ms",
        peer == null ? "" : down(peer / run.orbitFrame()));
  }

  /** A table of the targets that these lines bear on; empty if there are none. */
  static List<String> targets(List<Line> lines) {
    List<Line> judged = lines.stream().filter(line -> line.rasterizer().equals(JUDGED)).toList();
    Line usual = judged.stream().filter(line -> line.points() == USUAL).findFirst().orElse(null);
    List<String> rows = new ArrayList<>();
    for (Line line : judged) {
      if (line.points() == USUAL || line.points() == LARGE) {
        judge(line, usual, rows);
      }
    }
    if (!rows.isEmpty()) {
      rows.add(
          0, MarkdownReport.header("Points", "With --rasterizer " + JUDGED, "Figure", "Target"));
    }
    return rows;
  }

  private static void judge(Line line, @Nullable Line usual, List<String> rows) {
    WindowRun run = line.run();
    Double peer = line.peerFrame();
    if (peer != null) {
      rows.add(atLeast(line, "Orbit frame, times as fast as VTK's", peer / run.orbitFrame(), "20"));
    }
    if (line.points() == LARGE) {
      if (usual != null) {
        double growth = run.orbitFrame() / usual.run().orbitFrame();
        rows.add(atMost(line, "Orbit frame, times as long as at 10 M", growth, "1.5"));
      }
      rows.add(atMost(line, "First frame, s", run.firstFrame(), "3"));
    }
    rows.add(atLeast(line, "M points in an orbit frame", run.orbitPoints() / 1e6, "1"));
    rows.add(atLeast(line, "Share of full resolution a side", run.orbitScale(), "0.5"));
    rows.add(atLeast(line, "Indexing, M points/s", line.millionsIndexedASecond(), "5"));
  }

  private static String atLeast(Line line, String what, double figure, String limit) {
    String verdict =
        MarkdownReport.verdict("at least " + limit, figure >= Double.parseDouble(limit));
    return MarkdownReport.row(MarkdownReport.millions(line.points()), what, down(figure), verdict);
  }

  private static String atMost(Line line, String what, double figure, String limit) {
    String verdict =
        MarkdownReport.verdict("at most " + limit, figure <= Double.parseDouble(limit));
    String up = MarkdownReport.number(Math.ceil(100 * figure - 1e-9) / 100, 2);
    return MarkdownReport.row(MarkdownReport.millions(line.points()), what, up, verdict);
  }

  /** Rounded away from the target, so that a near miss does not read as it. */
  private static String down(double figure) {
    return MarkdownReport.number(Math.floor(100 * figure + 1e-9) / 100, 2);
  }
}
