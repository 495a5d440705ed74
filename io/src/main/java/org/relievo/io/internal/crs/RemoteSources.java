package org.relievo.io.internal.crs;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.RemoteOctree;
import org.relievo.io.internal.util.BoundingBox;

/** Finds and crops files on servers, through the wrappers that give them a CRS. */
public final class RemoteSources {
  /** The most points of a remote file that the window reads whole, where it has no other way. */
  private static final long MAX_WHOLE_POINTS = 5_000_000;

  private RemoteSources() {}

  /** The octree of a remote source whose points are where its file has them; otherwise null. */
  public static @Nullable RemoteOctree inPlace(PointSource source) {
    RemoteOctree remote = RemoteOctree.of(source);
    return remote != null && ReprojectedSource.quantizationOf(source) != null ? remote : null;
  }

  /**
   * A source without the parts that reach none of some boxes, if it is remote and in place. Any
   * other source is returned as it is.
   */
  public static PointSource cropped(PointSource source, @Nullable List<BoundingBox> areas) {
    RemoteOctree remote = inPlace(source);
    if (remote == null || areas == null) {
      return source;
    }
    if (!(source instanceof ReprojectedSource wrapper)) {
      return remote.cropped(areas);
    }
    List<String> warnings = new ArrayList<>(source.warnings());
    warnings.removeAll(wrapper.original().warnings());
    return new ReprojectedSource(remote.cropped(areas), source.crs(), warnings);
  }

  /** A source with the same crop as another source of the same file. */
  public static PointSource croppedLike(PointSource source, PointSource other) {
    RemoteOctree remote = RemoteOctree.of(other);
    return cropped(source, remote == null ? null : remote.areas());
  }

  /** Throws if a source is remote and large, and says why it would have to be read whole. */
  public static void requireSmall(PointSource source, String reason) {
    if (RemoteOctree.of(source) != null && source.estimatedPoints() > MAX_WHOLE_POINTS) {
      throw new RelievoException(
          source.name()
              + ": "
              + reason
              + ", so all of it would be downloaded; save the area that you need with relievo convert --crop, and open that");
    }
  }
}
