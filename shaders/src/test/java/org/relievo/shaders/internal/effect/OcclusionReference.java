package org.relievo.shaders.internal.effect;

import java.util.Arrays;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;

/** A CPU reference for ambient occlusion, at a scale of 1 with the axis on a multiple of 4. */
record OcclusionReference(AmbientOcclusion occlusion, Viewport viewport, float[] depths) {
  private static final int[][] BAYER = {
    {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}
  };

  /** The factor on each pixel's colour. */
  TestImage shades() {
    int side = viewport.width();
    TestImage sampled = TestImage.grey(side, (x, y) -> sampled((int) x, (int) y));
    TestImage smoothed = TestImage.grey(side, (x, y) -> smoothed(sampled, (int) x, (int) y));
    return TestImage.grey(
        side, (x, y) -> Math.exp(-3 * occlusion.strength() * smoothed.red((int) x, (int) y)));
  }

  private double smoothed(TestImage sampled, int x, int y) {
    double z = depth(x, y);
    double sum = 0;
    double total = 0;
    for (int j = -2; j <= 2; j++) {
      for (int i = -2; i <= 2; i++) {
        if (depth(x + i, y + j) != GBuffer.EMPTY) {
          double widths =
              Math.min(12, Math.abs(depth(x + i, y + j) - z) * viewport.pixelsPerUnit(z) / 8);
          double share = (Math.abs(i) == 2 ? 0.5 : 1) * (Math.abs(j) == 2 ? 0.5 : 1);
          double weight = share * Math.pow(1 + widths * widths / 2, -3);
          sum += weight * sampled.red(x + i, y + j);
          total += weight;
        }
      }
    }
    return z == GBuffer.EMPTY ? 0 : sum / total;
  }

  private double sampled(int x, int y) {
    if (depth(x, y) == GBuffer.EMPTY) {
      return 0;
    }
    double[] down = tangent(x, y, 0, 2);
    double[] right = tangent(x, y, 2, 0);
    double[] normal = new double[3];
    Arrays.setAll(
        normal,
        c -> down[(c + 1) % 3] * right[(c + 2) % 3] - down[(c + 2) % 3] * right[(c + 1) % 3]);
    int variant = BAYER[y % 4][x % 4];
    double radius = occlusion.radius();
    double sum = 0;
    for (int k = 0; k < 4; k++) {
      double angle = (k + (variant + 0.5) / 16) * Math.PI / 2;
      double phase = ((7 * variant + 3 * k) % 16 + 0.5) / 16;
      double highest = 0;
      for (int step = 0; step < 6; step++) {
        double far = 2 + (radius - 2) * Math.pow((step + phase) / 6, 2);
        int dx = (int) Math.round(far * Math.cos(angle));
        int dy = (int) Math.round(far * Math.sin(angle));
        double[] ray = toward(x, y, dx, dy);
        double sine = dot(normal, ray) / Math.sqrt(dot(normal, normal) * (dot(ray, ray) + 1e-6));
        double fade = 1 - Math.pow(far / radius, 2) - Math.pow(ray[2] / (2 * radius), 2);
        highest = Math.max(highest, (sine - 0.08) * Math.max(0, fade));
      }
      sum += highest;
    }
    return sum / 4;
  }

  private double[] tangent(int x, int y, int dx, int dy) {
    double[] ahead = toward(x, y, dx, dy);
    double[] back = Arrays.stream(toward(x, y, -dx, -dy)).map(c -> -c).toArray();
    boolean backIsBetter =
        dot(back, back) > 0 && tangentError(x, y, -dx, -dy) < tangentError(x, y, dx, dy);
    return dot(ahead, ahead) == 0 || backIsBetter ? back : ahead;
  }

  private double tangentError(int x, int y, int dx, int dy) {
    double deeper = toward(x, y, dx, dy)[2];
    return Math.abs(toward(x, y, 2 * dx, 2 * dy)[2] - 2 * deeper) + Math.abs(deeper) / 4;
  }

  /** In the pixel sizes of (x, y). An empty pixel is a million of them away. */
  private double[] toward(int x, int y, int dx, int dy) {
    double z = depth(x, y);
    double perUnit = viewport.pixelsPerUnit(z);
    double[] from = position(x, y, z);
    double[] to =
        position(clamp(x + dx), clamp(y + dy), Math.min(depth(x + dx, y + dy), z + 1e6 / perUnit));
    Arrays.setAll(to, c -> (to[c] - from[c]) * perUnit);
    return to;
  }

  private double[] position(int x, int y, double z) {
    double perUnit = viewport.pixelsPerUnit(z);
    return new double[] {
      (x + 0.5 - viewport.centerX()) / perUnit, (y + 0.5 - viewport.centerY()) / perUnit, z
    };
  }

  private double depth(int x, int y) {
    return depths[clamp(y) * viewport.width() + clamp(x)];
  }

  private int clamp(int index) {
    return Math.max(0, Math.min(viewport.width() - 1, index));
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
