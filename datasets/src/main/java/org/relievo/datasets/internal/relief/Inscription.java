package org.relievo.datasets.internal.relief;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.bump;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.clamp;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.length;

import java.util.ArrayList;
import java.util.List;
import org.relievo.datasets.internal.synthesis.GradientNoise;

/** The tablet's inscription: a line of Roman capitals, worn almost flat ("light and shade"). */
public final class Inscription {
  public static final String TEXT = "LVX ET VMBRA";
  public static final double DEPTH = 0.0003;
  public static final double HALF_WIDTH = 0.42;
  public static final double BOTTOM = -0.262;
  public static final double TOP = -0.172;

  private static final double LETTER_HEIGHT = 0.062;
  private static final double STROKE_HALF_WIDTH = 0.09;
  private static final double GAP = 0.4;

  /** The ends of every stroke, as x, z, x, z, in letter heights from the start of the baseline. */
  private static final double[][] STROKES = typeset();

  private static final double LENGTH = rightEnd(STROKES);

  private Inscription() {}

  public static double depth(double x, double z) {
    if (z < BOTTOM || z > TOP) {
      return 0;
    }
    double along = x / LETTER_HEIGHT + LENGTH / 2;
    double up = (z - (BOTTOM + TOP) / 2) / LETTER_HEIGHT + 0.5;
    double nearest = STROKE_HALF_WIDTH;
    for (double[] stroke : STROKES) {
      if (Math.abs(along - stroke[0]) < 1) {
        nearest = Math.min(nearest, distance(stroke, along, up));
      }
    }
    double survival = 0.5 + 0.5 * clamp(0.6 + GradientNoise.at(x, z, 0.11));
    return DEPTH * survival * bump(nearest, STROKE_HALF_WIDTH);
  }

  private static double distance(double[] stroke, double along, double up) {
    double run = stroke[2] - stroke[0];
    double rise = stroke[3] - stroke[1];
    double x = along - stroke[0];
    double z = up - stroke[1];
    double fraction = clamp((x * run + z * rise) / (run * run + rise * rise));
    return length(x - fraction * run, z - fraction * rise);
  }

  private static double[][] typeset() {
    List<double[]> strokes = new ArrayList<>();
    double pen = 0;
    for (int i = 0; i < TEXT.length(); i++) {
      for (double[] line : glyph(TEXT.charAt(i))) {
        for (int at = 0; at + 3 < line.length; at += 2) {
          strokes.add(
              new double[] {pen + line[at], line[at + 1], pen + line[at + 2], line[at + 3]});
        }
      }
      pen = rightEnd(strokes.toArray(new double[0][])) + GAP;
    }
    return strokes.toArray(new double[0][]);
  }

  private static double rightEnd(double[][] strokes) {
    double end = 0;
    for (double[] stroke : strokes) {
      end = Math.max(end, Math.max(stroke[0], stroke[2]));
    }
    return end;
  }

  /** A letter as polylines. A space is the raised dot that Roman masons cut between words. */
  private static double[][] glyph(char letter) {
    double[] stem = {0, 0, 0, 1};
    return switch (letter) {
      case 'A' -> new double[][] {{0, 0, 0.42, 1, 0.84, 0}, {0.16, 0.36, 0.68, 0.36}};
      case 'B' -> new double[][] {stem, bowl(1, 0.54, 0.25), bowl(0.54, 0, 0.28)};
      case 'E' -> new double[][] {{0.52, 0, 0, 0, 0, 1, 0.5, 1}, {0, 0.53, 0.42, 0.53}};
      case 'L' -> new double[][] {{0, 1, 0, 0, 0.5, 0}};
      case 'M' -> new double[][] {{0, 0, 0.13, 1, 0.55, 0.04, 0.97, 1, 1.1, 0}};
      case 'R' -> new double[][] {stem, bowl(1, 0.48, 0.26), {0.24, 0.48, 0.66, 0}};
      case 'T' -> new double[][] {{0, 1, 0.72, 1}, {0.36, 1, 0.36, 0}};
      case 'V' -> new double[][] {{0, 1, 0.42, 0, 0.84, 1}};
      case 'X' -> new double[][] {{0, 0, 0.72, 1}, {0, 1, 0.72, 0}};
      default -> new double[][] {{0.1, 0.47, 0.16, 0.47, 0.13, 0.53, 0.1, 0.47}};
    };
  }

  /** Out from the stem, round a half circle, and back. */
  private static double[] bowl(double top, double bottom, double straight) {
    int steps = 8;
    double radius = (top - bottom) / 2;
    double[] line = new double[2 * (steps + 3)];
    line[1] = top;
    for (int i = 0; i <= steps; i++) {
      line[2 * i + 2] = straight + radius * Math.sin(Math.PI * i / steps);
      line[2 * i + 3] = top - radius + radius * Math.cos(Math.PI * i / steps);
    }
    line[line.length - 1] = bottom;
    return line;
  }
}
