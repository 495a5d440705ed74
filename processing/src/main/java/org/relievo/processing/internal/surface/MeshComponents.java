package org.relievo.processing.internal.surface;

import static org.relievo.processing.internal.geometry.PointVectors.areaNormal;
import static org.relievo.processing.internal.geometry.PointVectors.normalizeOrZero;
import static org.relievo.processing.internal.geometry.PointVectors.position;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;

/** Finds the connected components of a mesh, drops the tiny ones, and orients the rest outward. */
final class MeshComponents {
  /** A component with fewer triangles is dropped, unless it is a hundredth of the whole mesh. */
  private static final int MIN_TRIANGLES = 50;

  private final PointBatch points;
  private final HalfEdgeMesh mesh;
  private final @Nullable Vector3dc viewpoint;
  private final IntFunction<@Nullable Vector3dc> stationOf;
  private final BitSet visited = new BitSet();

  /** The first edge of each triangle of the current component. */
  private final int[] order;

  MeshComponents(
      PointBatch points,
      HalfEdgeMesh mesh,
      @Nullable Vector3dc viewpoint,
      IntFunction<@Nullable Vector3dc> stationOf) {
    this.stationOf = stationOf;
    this.points = points;
    this.mesh = mesh;
    this.viewpoint = viewpoint;
    order = new int[mesh.edgeCount() / 3];
  }

  /**
   * Returns the triangles that are kept. An open component faces the viewpoint. Without one, a
   * component faces its stations, or else up and away from its concave side.
   */
  int[] orientedTriangles() {
    int[] corners = new int[mesh.edgeCount()];
    int count = 0;
    for (int first = 0; first < order.length; first = visited.nextClearBit(first)) {
      int size = collect(first);
      if (size >= Math.min(MIN_TRIANGLES, order.length / 100)) {
        double votes = viewpoint == null ? facingStations(size) : 0;
        boolean inward = (votes == 0 ? outwardness(size) : votes) < 0;
        for (int i = 0; i < size; i++) {
          corners[count++] = mesh.from(order[i]);
          corners[count++] = inward ? mesh.apex(order[i]) : mesh.to(order[i]);
          corners[count++] = inward ? mesh.to(order[i]) : mesh.apex(order[i]);
        }
      }
    }
    return Arrays.copyOf(corners, count);
  }

  /** Lists the component of a triangle in {@link #order}, breadth first, and returns its size. */
  private int collect(int triangle) {
    int size = 0;
    order[size++] = 3 * triangle;
    visited.set(triangle);
    for (int i = 0; i < size; i++) {
      for (int edge = order[i]; edge < order[i] + 3; edge++) {
        int twin = mesh.find(mesh.to(edge), mesh.from(edge));
        if (twin != HalfEdgeMesh.NONE && !visited.get(twin / 3)) {
          visited.set(twin / 3);
          order[size++] = twin / 3 * 3;
        }
      }
    }
    return size;
  }

  /**
   * Negative if the current component must be flipped. The normals of a closed component sum to
   * zero, so its signed volume decides.
   */
  private double outwardness(int size) {
    Vector3d center = new Vector3d();
    Vector3d offset = new Vector3d();
    for (int i = 0; i < size; i++) {
      center.fma(1.0 / size, position(points, mesh.from(order[i]), offset));
    }
    Vector3d normal = new Vector3d();
    Vector3d normalSum = new Vector3d();
    double volume = 0;
    double radius = 0;
    for (int i = 0; i < size; i++) {
      int edge = order[i];
      normalSum.add(areaNormal(points, mesh.from(edge), mesh.to(edge), mesh.apex(edge), normal));
      volume += position(points, mesh.from(edge), offset).sub(center).dot(normal);
      radius += offset.length() / size;
    }
    if (viewpoint == null) {
      return volume / radius + normalSum.z;
    }
    offset.set(viewpoint).sub(center);
    if (offset.length() < radius) {
      // The viewpoint is inside the component.
      return normalSum.dot(offset) - volume;
    }
    return volume / radius + 3 * normalSum.dot(normalizeOrZero(offset));
  }

  /** How many more of the current component's triangles face their stations than face away. */
  private double facingStations(int size) {
    Vector3d normal = new Vector3d();
    Vector3d beam = new Vector3d();
    double votes = 0;
    for (int i = 0; i < size; i++) {
      int edge = order[i];
      Vector3dc station = stationOf.apply(mesh.from(edge));
      if (station != null) {
        areaNormal(points, mesh.from(edge), mesh.to(edge), mesh.apex(edge), normal);
        votes -= Math.signum(position(points, mesh.from(edge), beam).sub(station).dot(normal));
      }
    }
    return votes;
  }
}
