package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.Profiles.clamp;
import static org.relievo.datasets.internal.synthesis.Profiles.repeat;

import org.relievo.datasets.internal.airborne.Shape.Bounds;
import org.relievo.datasets.internal.synthesis.Noise;
import org.relievo.datasets.internal.synthesis.Paint;

/** The colour of a spot on a tree or a building, in daylight. */
record ShapePainter(Daylight daylight) {
  private static final int GLASS = 0x20485868;
  private static final int YOUNG_LEAVES = 0xA0A4B858;

  void paint(Shape shape, double x, double y, double z, Paint paint) {
    if (shape instanceof Foliage foliage) {
      paintLeaves(foliage, x, y, z, paint);
    } else if (shape instanceof Solid solid) {
      paintSolid(solid, x, y, z, paint);
    }
  }

  private void paintLeaves(Foliage foliage, double x, double y, double z, Paint paint) {
    Bounds bounds = foliage.bounds();
    double east = (x - bounds.x()) / bounds.halfWidth();
    double north = (y - bounds.y()) / bounds.halfWidth();
    double up = (z - bounds.z()) / bounds.halfHeight();
    double exposure = clamp(0.5 + 0.08 * (z - foliage.crownZ()));
    paint.set(foliage.pigment());
    paint.blend(YOUNG_LEAVES, 0.2 * exposure * up);
    paint.lighten(0.92 + 0.2 * exposure + 0.07 * Noise.at(x + z, y - z, 1.3));
    daylight.light(x, y, z, east, north, up, paint);
  }

  private void paintSolid(Solid solid, double x, double y, double z, Paint paint) {
    Face face = solid.faceAt(x, y, z);
    if (face.isWall()) {
      paint.set(isWindow(solid, face, x, y, z) ? GLASS : solid.finish().side());
      // Sunlit ground throws light back on walls.
      paint.illuminate(1.14, 1.1, 1.02);
    } else {
      paint.set(solid.finish().top());
    }
    paint.lighten(1 + 0.05 * Noise.at(x + z, y - z, 1.9));
    daylight.light(x, y, z, face.east(), face.north(), face.up(), paint);
  }

  private static boolean isWindow(Solid solid, Face face, double x, double y, double z) {
    Finish finish = solid.finish();
    double belowEaves = solid.eaves() - z;
    if (finish.windowSpacing() == 0 || belowEaves < 0) {
      return false;
    }
    double along = (x - solid.bounds().x()) * face.north() - (y - solid.bounds().y()) * face.east();
    double fromLintel = belowEaves % finish.storey() / finish.storey();
    return Math.abs(repeat(along, finish.windowSpacing())) < 0.55
        && fromLintel > 0.2
        && fromLintel < 0.68;
  }
}
