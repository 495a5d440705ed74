package org.relievo.datasets.internal.airborne;

import org.relievo.datasets.internal.synthesis.Dice;
import org.relievo.datasets.internal.synthesis.Paint;
import org.relievo.datasets.internal.synthesis.PointStream;

/** Turns echoes into points: classed, painted, jolted by range noise and moved into the CRS. */
final class Recorder {
  private final Daylight daylight;
  private final ShapePainter shapePainter;
  private final Paint paint = new Paint();
  private final Dice dice;
  private final PointStream out;

  Recorder(Daylight daylight, Dice dice, PointStream out) {
    this.daylight = daylight;
    this.shapePainter = new ShapePainter(daylight);
    this.dice = dice;
    this.out = out;
  }

  /** Records one of the first {@code echoes} of a pulse. */
  void recordEcho(Pulse pulse, int echo, int echoes, double time) {
    Ray ray = pulse.ray;
    Shape target = pulse.targets[echo];
    double height = pulse.heights[echo];
    if (out.wantsPaint()) {
      if (target == null) {
        GroundPainter.paint(pulse.site, paint);
        daylight.lightGround(ray.footX, ray.footY, ray.footZ, paint);
      } else {
        shapePainter.paint(target, ray.x(height), ray.y(height), ray.z(height), paint);
      }
      paint.attenuate(1 / (1 + 0.25 * (echoes - 1) + 0.2 * echo));
    }
    out.setEcho(classOf(pulse, echo), echo + 1, echoes, time);
    double cosine = 1 / Math.sqrt(1 + ray.leanX * ray.leanX + ray.leanY * ray.leanY);
    double measured = height + rangeError() * cosine;
    add(ray.x(measured), ray.y(measured), ray.z(measured));
  }

  /** Records the only echo of a pulse that met a panel square on. */
  void recordOnPanel(Panel panel, double x, double y, double z, double time) {
    if (out.wantsPaint()) {
      shapePainter.paint(panel.solid, x, y, z, paint);
    }
    out.setEcho(panel.solid.finish().asprsClass(), 1, 1, time);
    double error = rangeError();
    Face face = panel.face;
    add(x + error * face.east(), y + error * face.north(), z + error * face.up());
  }

  private static int classOf(Pulse pulse, int echo) {
    Shape target = pulse.targets[echo];
    if (target == null) {
      return Asprs.ofGround(pulse.site);
    }
    return target instanceof Solid solid
        ? solid.finish().asprsClass()
        : Asprs.ofVegetation(pulse.heights[echo]);
  }

  private double rangeError() {
    return AirborneScan.RANGE_NOISE * dice.normal();
  }

  private void add(double x, double y, double z) {
    paint.attenuate(1 + 0.03 * dice.normal());
    out.add(AirborneScan.EASTING + x, AirborneScan.NORTHING + y, AirborneScan.ELEVATION + z, paint);
  }
}
