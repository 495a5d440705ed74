package org.relievo.processing.internal.scene;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.Scan.ScanStation;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.processing.internal.geometry.PointVectors;

/**
 * An affine transform that places a layer in its scene, such as the result of aligning two scans.
 * It moves positions and turns normals. Filters, measurements and exports all see the moved points.
 *
 * @param matrix null for the identity. Loading JOML's matrix classes would add a tenth to the time
 *     of a short command
 */
public record LayerTransform(@Nullable Matrix4dc matrix) {
  public static final LayerTransform IDENTITY = new LayerTransform(null);

  /** This transform, followed by another. */
  public LayerTransform then(LayerTransform next) {
    if (matrix == null || next.matrix == null) {
      return matrix == null ? next : this;
    }
    return new LayerTransform(next.matrix.mul(matrix, new Matrix4d()));
  }

  /** The factor by which lengths grow, averaged over the three axes. */
  double scale() {
    return matrix == null ? 1 : Math.cbrt(Math.abs(matrix.determinant3x3()));
  }

  /** A box around the transformed box. */
  BoundingBox apply(BoundingBox box) {
    if (matrix == null || box.isEmpty()) {
      return box;
    }
    BoundsBuilder moved = new BoundsBuilder();
    for (int corner = 0; corner < 8; corner++) {
      Vector3d position = matrix.transformPosition(new Vector3d(box.corner(corner)));
      moved.add(position.x, position.y, position.z);
    }
    return moved.build();
  }

  /** The same scans, with their stations transformed. */
  List<Scan> apply(List<Scan> scans) {
    Matrix4dc move = matrix;
    if (move == null) {
      return scans;
    }
    UnaryOperator<ScanStation> place =
        at -> {
          Vector3d moved = move.transformPosition(new Vector3d(at.x(), at.y(), at.z()));
          return new ScanStation(moved.x, moved.y, moved.z);
        };
    return scans.stream().map(scan -> scan.movedBy(place)).toList();
  }

  /** Transforms a batch in place. */
  void apply(PointBatch batch) {
    if (matrix == null) {
      return;
    }
    Vector3d vector = new Vector3d();
    for (int i = 0; i < batch.size(); i++) {
      matrix.transformPosition(PointVectors.position(batch, i, vector));
      PointVectors.setPosition(batch, i, vector);
    }
    Column x = batch.find(Attributes.NORMAL_X);
    Column y = batch.find(Attributes.NORMAL_Y);
    Column z = batch.find(Attributes.NORMAL_Z);
    Matrix3d rotation = matrix.normal(new Matrix3d()).scale(scale());
    for (int i = 0; x != null && y != null && z != null && i < batch.size(); i++) {
      rotation.transform(vector.set(x.get(i), y.get(i), z.get(i)));
      x.set(i, vector.x);
      y.set(i, vector.y);
      z.set(i, vector.z);
    }
  }

  /** A view of a source with its points transformed. Closing the view leaves the source open. */
  PointSource applyTo(PointSource source) {
    return matrix == null ? source : new TransformedSource(source, this);
  }

  /** Compares by value, so that a layer which is set up again still matches its cached results. */
  private static final class TransformedSource extends ForwardingSource {
    private final LayerTransform transform;
    private final @Nullable Mesh mesh;

    TransformedSource(PointSource source, LayerTransform transform) {
      super(source);
      this.transform = transform;
      Mesh own = source.mesh();
      mesh = own == null ? null : transformed(own);
    }

    private Mesh transformed(Mesh own) {
      PointBatch vertices = own.vertices().copy();
      transform.apply(vertices);
      return new Mesh(vertices, own.triangles(), own.textureCoordinates(), own.patches());
    }

    @Override
    public Reader reader(Collection<String> attributeNames) {
      Reader reader = wrapped.reader(attributeNames);
      Consumer<PointBatch> move = transform::apply;
      return (part, sink) -> reader.read(part, move.andThen(sink));
    }

    @Override
    public @Nullable Mesh mesh() {
      return mesh;
    }

    @Override
    public List<String> warnings() {
      return wrapped.warnings();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof TransformedSource that
          && wrapped.equals(that.wrapped)
          && transform.equals(that.transform);
    }

    @Override
    public int hashCode() {
      return Objects.hash(wrapped, transform);
    }
  }
}
