package org.relievo.viewer.internal.raster;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.geometry.Adjacency;
import org.relievo.processing.internal.neighbours.Neighbours;
import org.relievo.processing.internal.neighbours.PointNormals;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.viewer.internal.light.Unsharp;
import org.relievo.viewer.internal.settings.Choices.Normals;
import org.relievo.viewer.internal.settings.LightTable;
import org.relievo.viewer.internal.settings.Settings;

/** The normal and lightness contrast of each point, for the rasterisers to carry. */
public final class PointDetails {
  public static final List<String> NORMAL_COLUMNS =
      List.of(Attributes.NORMAL_X, Attributes.NORMAL_Y, Attributes.NORMAL_Z);

  private static final int NEIGHBOURS = 10;

  /** Light is not blurred across a gap of so many spacings, as there another object begins. */
  private static final double WIDEST_GAP = 6;

  /** Voxels outside the picture, in logical pixels, so that its edges have their neighbours. */
  private static final int MARGIN = 48;

  private static final int WIDEST_MARGIN = 200;

  private final Shot shot;
  private final Normals source;
  private final @Nullable Voxels voxels;
  private final int[] codes;

  private PointDetails(Shot shot, Normals source, @Nullable Voxels voxels, int[] codes) {
    this.shot = shot;
    this.source = source;
    this.voxels = voxels;
    this.codes = codes;
  }

  /**
   * In device pixels: wider where points are far apart, as light is blurred from one to the next.
   */
  public static int margin(Shot shot, Lens lens, Settings settings) {
    int rounds = settings.get(LightTable.UNSHARP) ? settings.get(LightTable.SIGMA) : 0;
    double spacing =
        shot.spacing().typical() * lens.pixelsPerUnit(shot.camera().targetDepth()) / lens.scale();
    return (int)
        Math.ceil(
            lens.scale()
                * Math.max(MARGIN, Math.min(WIDEST_MARGIN, (4 + 3 * Math.sqrt(rounds)) * spacing)));
  }

  /** The details, or null if normals are to come from depth and there is no contrast. */
  public static @Nullable PointDetails of(
      Shot shot, Lens lens, Settings settings, @Nullable Unsharp unsharp, long memory) {
    Normals source = settings.get(LightTable.NORMALS);
    boolean lacking = source == Normals.NEIGHBORS;
    for (PointSource layer : shot.scene().layers()) {
      lacking |= layer.mesh() == null && layer.attributesNamed(NORMAL_COLUMNS).size() < 3;
    }
    if (unsharp == null && (source == Normals.DEPTH || !lacking)) {
      return source == Normals.DEPTH ? null : new PointDetails(shot, source, null, new int[0]);
    }
    Voxels voxels = Voxels.of(shot, lens.widened(margin(shot, lens, settings)), memory);
    return new PointDetails(shot, source, voxels, describe(voxels, shot, unsharp));
  }

  private static int[] describe(Voxels voxels, Shot shot, @Nullable Unsharp unsharp) {
    int[] colors = new int[voxels.size()];
    if (colors.length == 0) {
      return colors;
    }
    Workers workers = shot.feed().workers();
    PointBatch means = voxels.takeMeans(colors);
    int[] nearest = Neighbours.nearest(means, NEIGHBOURS, workers);
    float[] normals = PointNormals.of(means, nearest, NEIGHBOURS, workers);
    int[] codes = new int[colors.length];
    for (int i = 0; i < codes.length; i++) {
      float sign =
          facing(
              shot,
              normals[3 * i],
              normals[3 * i + 1],
              normals[3 * i + 2],
              means.x()[i],
              means.y()[i],
              means.z()[i]);
      for (int axis = 0; axis < 3; axis++) {
        normals[3 * i + axis] *= sign;
      }
      codes[i] = DetailCode.ofNormal(normals[3 * i], normals[3 * i + 1], normals[3 * i + 2]);
    }
    if (unsharp != null) {
      Adjacency around = onOneSurface(means, nearest, voxels, shot);
      float[] contrast = unsharp.contrast(means, normals, colors, around);
      for (int i = 0; i < codes.length; i++) {
        codes[i] = DetailCode.withContrast(codes[i], contrast[i]);
      }
    }
    return codes;
  }

  /** Packs the rows in place, without the neighbours that lie across a gap. */
  private static Adjacency onOneSurface(PointBatch means, int[] nearest, Voxels voxels, Shot shot) {
    double spacing = shot.spacing().typical() * Math.max(1, shot.camera().exaggeration());
    int[] starts = new int[means.size() + 1];
    int kept = 0;
    for (int i = 0; i < means.size(); i++) {
      double gap = WIDEST_GAP * Math.max(spacing, voxels.side(means.z()[i]));
      for (int at = i * NEIGHBOURS; at < (i + 1) * NEIGHBOURS && nearest[at] >= 0; at++) {
        int other = nearest[at];
        double x = means.x()[other] - means.x()[i];
        double y = means.y()[other] - means.y()[i];
        double z = means.z()[other] - means.z()[i];
        if (x * x + y * y + z * z <= gap * gap) {
          nearest[kept++] = other;
        }
      }
      starts[i + 1] = kept;
    }
    return new Adjacency(starts, Arrays.copyOf(nearest, kept));
  }

  /** Points are lit on whichever side is seen: what turns a normal toward the viewer. */
  private static float facing(
      Shot shot, double nx, double ny, double nz, double x, double y, double z) {
    return (shot.camera().perspective() ? nx * x + ny * y + nz * z : nz) > 0 ? -1 : 1;
  }

  /** Fills the candidates' details, as {@link DetailCode}s. */
  void fill(PointBatch batch, Candidates candidates, int count) {
    Column nx = source == Normals.AUTO ? batch.find(Attributes.NORMAL_X) : null;
    Column ny = batch.find(Attributes.NORMAL_Y);
    Column nz = batch.find(Attributes.NORMAL_Z);
    Vector3d normal = new Vector3d();
    for (int i = 0; i < count; i++) {
      int point = candidates.points[i];
      double x = candidates.x[point];
      double y = candidates.y[point];
      double z = candidates.z[point];
      int voxel = voxels == null ? -1 : voxels.find(x, y, z);
      int code = voxel < 0 ? DetailCode.NONE : codes[voxel];
      if (nx != null && ny != null && nz != null) {
        shot.scene().frame().turn(normal.set(nx.get(point), ny.get(point), nz.get(point)));
        shot.camera().turnNormal(normal);
        normal.mul(facing(shot, normal.x, normal.y, normal.z, x, y, z));
        int own = DetailCode.ofNormal(normal.x, normal.y, normal.z);
        code = DetailCode.hasNormal(own) ? DetailCode.combine(own, code) : code;
      }
      candidates.details[i] =
          source == Normals.DEPTH ? DetailCode.combine(DetailCode.NONE, code) : code;
    }
  }
}
