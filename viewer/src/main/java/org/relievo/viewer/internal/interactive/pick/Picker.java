package org.relievo.viewer.internal.interactive.pick;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.interactive.pick.PickCandidates.PickCandidate;
import org.relievo.viewer.internal.render.camera.Camera;

/**
 * Picks from the original points and triangles of a scene, in double precision.
 *
 * <p>Use it from one thread at a time, and keep it while the scene stays the same, as it holds up
 * to 48 MB of the nodes last read. It may block: on the disk, and to index a mesh on first use.
 */
public final class Picker {
  /** A greater reach is judged in larger pixels, which bounds the work. */
  private static final double MOST_PIXELS = 48;

  private static final double FIRST_RADIUS = 0.05;

  private final Scene scene;

  private final PickNodeCache nodes;

  /** A picker for a scene's meshes, and for those of its clouds that have octrees. */
  public Picker(Scene scene) {
    this.scene = scene;
    nodes = new PickNodeCache(scene);
  }

  /**
   * Of the points in reach that pass the filter and are not hidden, the nearest to the cursor; or
   * else the spot of a mesh under it. Points are hidden by meshes, and both are hidden by a surface
   * of points that are up to about 20 logical pixels apart. All lengths are in the lens's pixels.
   *
   * <p>Where millions of points are in reach, those away from the cursor are only sampled.
   *
   * @return null if nothing shows within reach
   * @throws org.relievo.processing.internal.octree.DamagedIndexException as reading a tree may
   */
  public @Nullable PickHit pick(
      Camera camera, Viewport viewport, double x, double y, double reachPixels) {
    double pixel = Math.max(viewport.scale(), reachPixels / MOST_PIXELS);
    double reach = reachPixels / pixel;
    PickRay pickRay = PickRay.through(camera, viewport, x, y, pixel);
    MeshRayCaster ray = MeshRayCaster.cast(scene, pickRay);
    PickCandidates near = new PickCandidates(pickRay, reach);
    PickTraversal walk = new PickTraversal(pickRay, scene, nodes, near);

    // The search widens only as far as the best point so far, which in a dense cloud is not far.
    double radius = FIRST_RADIUS;
    while (true) {
      walk.read(radius, deepest(pickRay, ray.depth(), reach));
      PickCandidate point = near.choose(each -> isClearOfMeshes(each, pickRay, ray.depth()));
      if (point != null && point.distance() <= radius) {
        return point.hit();
      }
      if (radius >= reach) {
        return point != null ? point.hit() : unlessHidden(ray, near);
      }
      radius = Math.min(4 * radius, point == null ? reach : point.distance());
    }
  }

  private static @Nullable PickHit unlessHidden(MeshRayCaster ray, PickCandidates near) {
    return ray.spot() == null || near.hide(ray.depth()) ? null : ray.spot();
  }

  /** A point must be neither behind a mesh, nor in the background of one under the cursor. */
  private boolean isClearOfMeshes(PickCandidate point, PickRay pickRay, double spotDepth) {
    if (point.depth() > deepest(pickRay, spotDepth, point.distance())) {
      return false;
    }
    PickRay own = PickRay.through(pickRay.camera(), pickRay.viewport(), point.x(), point.y(), 1);
    return point.depth() <= deepest(pickRay, MeshRayCaster.cast(scene, own).depth(), 0);
  }

  /** The depth that a surface through a spot may have so many pixels from it. */
  private static double deepest(PickRay pickRay, double spotDepth, double pixels) {
    return spotDepth + (1 + DepthPatch.STEEPEST * pixels) * pickRay.pixelAt(spotDepth);
  }

  /**
   * Every attribute of the hit's layer, in the source's order. On a triangle, quantities are
   * interpolated and codes are those of the nearest corner. For a point it reads a whole part of
   * the source, so it suits a click rather than every move.
   */
  public Map<String, Double> attributes(PickHit hit) {
    PointSource source = scene.layer(hit.layer()).source();
    return hit instanceof PickHit.TriangleHit spot
        ? HitAttributes.of(spot, Objects.requireNonNull(source.mesh()))
        : HitAttributes.of((PickHit.PointHit) hit, source);
  }
}
