package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.Profiles.clamp;

import org.relievo.datasets.internal.airborne.Solid.Face;
import org.relievo.datasets.internal.synthesis.Dice;
import org.relievo.datasets.internal.synthesis.Paint;
import org.relievo.datasets.internal.synthesis.PointStream;

/** Swings the scanner's mirror along a stretch of a flight line, and records the echoes. */
final class Sweep {
  /** Adjusted standard GPS time, on a morning in June 2024. */
  private static final double TAKE_OFF = 402_480_000;

  private static final double SECONDS_PER_LINE = 12;
  private static final double SECONDS_BETWEEN_LINES = 150;

  private final Strip strip;
  private final long stripPoints;
  private final double spacing;
  private final Dice dice;
  private final PointStream out;
  private final Daylight daylight = Landscape.INSTANCE.daylight();
  private final ShapePainter shapePainter = new ShapePainter(daylight);
  private final Pulse pulse = new Pulse();
  private final Paint paint = new Paint();

  /** The number, within the strip, of the next point. */
  private long next;

  Sweep(Strip strip, long stripPoints, double spacing, Dice dice, PointStream out) {
    this.strip = strip;
    this.stripPoints = stripPoints;
    this.spacing = spacing;
    this.dice = dice;
    this.out = out;
  }

  /** Makes the strip's points from {@code first} up to {@code end}. */
  void run(long first, long end) {
    FlightLine line = strip.line;
    double width = line.east() - line.west();
    long columns = Math.max(1, Math.round(width / (2 * spacing)));
    // Neighbouring lines fill each other's gaps.
    double phase = line.number % 2 == 0 ? 0.25 : 0.75;
    long column = 0;
    next = first;
    while (next < end) {
      double progress = progress();
      double x = line.west() + width * (column + phase + dice.between(-0.14, 0.14)) / columns;
      double wobble = dice.between(-0.25, 0.25) * spacing / (2 * Plan.HALF_DEPTH);
      pulse.fire(line, x, line.y(clamp(progress + wobble)), dice);
      int echoes = (int) Math.min(pulse.echoes, end - next);
      for (int echo = 0; echo < echoes; echo++) {
        recordEcho(echo, echoes, time(progress));
      }
      if (pulse.targets[pulse.echoes - 1] instanceof Solid solid) {
        fillWall(solid, end);
      }
      column = column + 1 == columns ? 0 : column + 1;
    }
  }

  private double progress() {
    return strip.progress((next + 0.5) / stripPoints);
  }

  private double time(double progress) {
    return TAKE_OFF + strip.line.number * SECONDS_BETWEEN_LINES + progress * SECONDS_PER_LINE;
  }

  private void recordEcho(int echo, int echoes, double time) {
    Ray ray = pulse.ray;
    Shape target = pulse.targets[echo];
    double height = pulse.heights[echo];
    int asprsClass;
    if (target == null) {
      asprsClass = Asprs.ofGround(pulse.site);
    } else if (target instanceof Solid solid) {
      asprsClass = solid.finish().asprsClass();
    } else {
      asprsClass = Asprs.ofVegetation(height);
    }
    if (out.wantsPaint()) {
      if (target == null) {
        GroundPainter.paint(pulse.site, paint);
        daylight.lightGround(ray.footX, ray.footY, ray.footZ, paint);
      } else {
        shapePainter.paint(target, ray.x(height), ray.y(height), ray.z(height), paint);
      }
      paint.attenuate(1 / (1 + 0.25 * (echoes - 1) + 0.2 * echo));
    }
    out.setEcho(asprsClass, echo + 1, echoes, time);
    record(ray.x(height), ray.y(height), ray.z(height));
  }

  /** Adds pulses above and below one that met a wall. A real scan's walls are see-through. */
  private void fillWall(Solid solid, long end) {
    int shortfall = pulse.wallShortfall();
    double height = pulse.heights[pulse.echoes - 1];
    Ray ray = pulse.ray;
    Face wall = solid.faceAt(ray.x(height), ray.y(height), ray.z(height));
    for (int i = 0; i < shortfall && next < end; i++) {
      double along = dice.between(-1, 1) * spacing;
      double rise = (i + dice.next() - shortfall / 2.0) * spacing / 2;
      double inward = rise * wall.up() / (1 - wall.up() * wall.up());
      double x = ray.x(height) + along * wall.north() - inward * wall.east();
      double y = ray.y(height) - along * wall.east() - inward * wall.north();
      double z = ray.z(height) + rise;
      if (height + rise > 0 && solid.faceAt(x, y, z).outside(x, y, z) < 1e-6) {
        shapePainter.paint(solid, x, y, z, paint);
        out.setEcho(solid.finish().asprsClass(), 1, 1, time(progress()));
        record(x, y, z);
      }
    }
  }

  private void record(double x, double y, double z) {
    Ray ray = pulse.ray;
    double cosine = 1 / Math.sqrt(1 + ray.leanX * ray.leanX + ray.leanY * ray.leanY);
    double error = AirborneScan.RANGE_NOISE * dice.normal() * cosine;
    paint.attenuate(1 + 0.03 * dice.normal());
    out.add(
        AirborneScan.EASTING + x + error * ray.leanX,
        AirborneScan.NORTHING + y + error * ray.leanY,
        AirborneScan.ELEVATION + z + error,
        paint);
    next++;
  }
}
