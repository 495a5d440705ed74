package org.relievo.viewer.internal.render.raster;

import java.util.Arrays;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.Adjacency;
import org.relievo.processing.internal.neighbors.NeighborTable;
import org.relievo.processing.internal.neighbors.PointNormals;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.options.Choices.NormalSource;
import org.relievo.viewer.internal.render.FrameState;

/**
 * Provides each point's normal and lightness contrast, for the rasterisers to store. Surfaces take
 * only the file's normals from it, and get the rest from their samples.
 */
public final class PointShading {

  private static final int NEIGHBORS = 10;

  /** Light is not blurred across a gap of this many spacings, where another object begins. */
  private static final double MAX_GAP = 6;

  /** The margin in logical pixels, so that voxels at the picture's edge have neighbours. */
  private static final int MIN_MARGIN = 48;

  private static final int MAX_MARGIN = 200;

  private final FrameState frame;
  private final NormalSource source;
  private final @Nullable ViewVoxels voxels;
  private final int[] codes;

  private PointShading(
      FrameState frame, NormalSource source, @Nullable ViewVoxels voxels, int[] codes) {
    this.frame = frame;
    this.source = source;
    this.voxels = voxels;
    this.codes = codes;
  }

  /** The margin in device pixels. It grows with the spacing, as blur goes from point to point. */
  public static int margin(FrameState frame, Viewport viewport) {
    int rounds = frame.settings().lights().unsharpRounds();
    double pixelsPerUnit = viewport.pixelsPerUnit(frame.camera().targetDepth());
    double spacing = frame.spacing().typical() * pixelsPerUnit / viewport.scale();
    double reach = (4 + 3 * Math.sqrt(rounds)) * spacing;
    return (int) Math.ceil(viewport.scale() * Math.max(MIN_MARGIN, Math.min(MAX_MARGIN, reach)));
  }

  /** The shading for a frame, or null if the rasterisers need store none. */
  public static @Nullable PointShading of(
      FrameState frame,
      PointStream points,
      Viewport viewport,
      @Nullable UnsharpMask3d unsharp,
      long memory) {
    NormalSource source = frame.settings().lights().normals();
    if (SplatSizes.followsShape(frame) || (unsharp == null && !estimatesNormals(frame))) {
      boolean fromFile = source == NormalSource.AUTO && hasCloud(frame, true);
      return fromFile ? new PointShading(frame, source, null, new int[0]) : null;
    }
    ViewVoxels voxels =
        ViewVoxels.of(frame, points, viewport.withMargin(margin(frame, viewport)), memory);
    return new PointShading(frame, source, voxels, packNormals(voxels, frame, unsharp));
  }

  /** Whether some of a lit frame's points take their normals from their neighbours. */
  static boolean estimatesNormals(FrameState frame) {
    NormalSource source = frame.settings().lights().normals();
    return source == NormalSource.NEIGHBORS
        || (source == NormalSource.AUTO && hasCloud(frame, false));
  }

  private static boolean hasCloud(FrameState frame, boolean withNormals) {
    for (Layer layer : frame.scene().layers()) {
      if (layer.mesh() == null
          && layer.hasAttributes(frame.settings().lightingColumns()) == withNormals) {
        return true;
      }
    }
    return false;
  }

  private static int[] packNormals(
      ViewVoxels voxels, FrameState frame, @Nullable UnsharpMask3d unsharp) {
    int[] colors = new int[voxels.size()];
    if (colors.length == 0) {
      return colors;
    }
    Workers workers = frame.settings().machine().workers();
    PointBatch means = voxels.takeMeans(colors);
    int[] nearest = NeighborTable.nearest(means, NEIGHBORS, workers);
    float[] normals = PointNormals.of(means, nearest, NEIGHBORS, workers);
    int[] codes = new int[colors.length];
    for (int i = 0; i < codes.length; i++) {
      float nx = normals[3 * i];
      float ny = normals[3 * i + 1];
      float nz = normals[3 * i + 2];
      float sign = facing(frame, nx, ny, nz, means.x()[i], means.y()[i], means.z()[i]);
      for (int axis = 0; axis < 3; axis++) {
        normals[3 * i + axis] *= sign;
      }
      codes[i] = PackedNormal.ofNormal(normals[3 * i], normals[3 * i + 1], normals[3 * i + 2]);
    }
    if (unsharp != null) {
      Adjacency adjacency = onOneSurface(means, nearest, voxels, frame);
      float[] contrast = unsharp.contrast(means, normals, colors, adjacency);
      for (int i = 0; i < codes.length; i++) {
        codes[i] = PackedNormal.withContrast(codes[i], contrast[i]);
      }
    }
    return codes;
  }

  /** Compacts the neighbour table in place, without the neighbours that lie across a gap. */
  private static Adjacency onOneSurface(
      PointBatch means, int[] nearest, ViewVoxels voxels, FrameState frame) {
    double spacing = frame.spacing().typical() * Math.max(1, frame.camera().exaggeration());
    int[] starts = new int[means.size() + 1];
    int count = 0;
    for (int i = 0; i < means.size(); i++) {
      double gap = MAX_GAP * Math.max(spacing, voxels.side(means.z()[i]));
      for (int at = i * NEIGHBORS; at < (i + 1) * NEIGHBORS && nearest[at] >= 0; at++) {
        int other = nearest[at];
        double x = means.x()[other] - means.x()[i];
        double y = means.y()[other] - means.y()[i];
        double z = means.z()[other] - means.z()[i];
        if (x * x + y * y + z * z <= gap * gap) {
          nearest[count++] = other;
        }
      }
      starts[i + 1] = count;
    }
    return new Adjacency(starts, Arrays.copyOf(nearest, count));
  }

  /** The sign that turns a normal toward the viewer, since points are lit on the visible side. */
  private static float facing(
      FrameState frame, double nx, double ny, double nz, double x, double y, double z) {
    return (frame.camera().perspective() ? nx * x + ny * y + nz * z : nz) > 0 ? -1 : 1;
  }

  /** Fills {@link ProjectedBatch#normals} with a {@link PackedNormal} for each point. */
  void fill(PointBatch batch, ProjectedBatch projected, int count) {
    Column nx = source == NormalSource.AUTO ? batch.find(Attributes.NORMAL_X) : null;
    Column ny = batch.find(Attributes.NORMAL_Y);
    Column nz = batch.find(Attributes.NORMAL_Z);
    Vector3d normal = new Vector3d();
    for (int i = 0; i < count; i++) {
      int point = projected.points[i];
      double x = projected.x[point];
      double y = projected.y[point];
      double z = projected.z[point];
      int voxel = voxels == null ? -1 : voxels.find(x, y, z);
      int code = voxel < 0 ? PackedNormal.NONE : codes[voxel];
      if (nx != null && ny != null && nz != null) {
        frame.scene().frame().rotate(normal.set(nx.get(point), ny.get(point), nz.get(point)));
        frame.camera().normalToEye(normal);
        normal.mul(facing(frame, normal.x, normal.y, normal.z, x, y, z));
        int own = PackedNormal.ofNormal(normal.x, normal.y, normal.z);
        code = PackedNormal.hasNormal(own) ? PackedNormal.combine(own, code) : code;
      }
      projected.normals[i] =
          source == NormalSource.DEPTH ? PackedNormal.combine(PackedNormal.NONE, code) : code;
    }
  }
}
