package org.relievo.processing.internal.features;

import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.processing.internal.mesh.VertexNormals;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Builds a copy of a mesh whose vertices have the derived attributes. */
final class DerivedMesh {
  private DerivedMesh() {}

  /** A vertex that has faces takes its normal from them, and so also its slope and verticality. */
  static PointSource of(
      Mesh mesh, DerivedSource derived, FeatureRequest request, WorkingFrame frame) {
    PointBatch vertices = new PointBatch(derived.attributes(), mesh.vertices().size());
    PointSource.Reader reader =
        derived.reader(derived.attributes().stream().map(Attribute::name).toList());
    for (int part = 0; part < derived.partCount(); part++) {
      reader.read(part, batch -> vertices.append(batch, 0, batch.size()));
    }
    PointBatch working = frame.positionsOf(vertices);
    float[] normals = VertexNormals.of(working, mesh.triangles());
    for (String name : request.attributeNames()) {
      double[] values = vertices.column(name).doubles();
      for (int i = 0; i < vertices.size(); i++) {
        float x = normals[3 * i];
        float y = normals[3 * i + 1];
        float z = normals[3 * i + 2];
        if (x != 0 || y != 0 || z != 0) {
          values[i] = (float) value(name, x, y, z, frame.yUp(), values[i]);
        }
      }
    }
    Mesh withAttributes =
        new Mesh(vertices, mesh.triangles(), mesh.textureCoordinates(), mesh.patches());
    return new MemorySource(
        derived.name(),
        derived.format(),
        vertices,
        withAttributes,
        derived.crs(),
        derived.warnings());
  }

  private static double value(
      String name, double x, double y, double z, boolean yUp, double fromNeighbors) {
    return switch (name) {
      case Attributes.NORMAL_X -> x;
      case Attributes.NORMAL_Y -> yUp ? z : y;
      case Attributes.NORMAL_Z -> yUp ? 0 - y : z;
      case "slope" -> PointFeature.slope(x, y, z);
      case "verticality" -> PointFeature.verticality(z);
      default -> fromNeighbors;
    };
  }
}
