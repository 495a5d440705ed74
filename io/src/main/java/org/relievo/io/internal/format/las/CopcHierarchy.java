package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relievo.io.internal.format.las.LasHeader.LasAxis;
import org.relievo.io.internal.format.las.laz.LazChunk;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.source.EmbeddedOctree.EmbeddedNode;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.BoundingBox;

/** Reads the octree of a COPC file, and validates it against the file's LAZ chunks. */
final class CopcHierarchy {
  private static final int INFO_BYTES = 56;
  private static final int ENTRY_BYTES = 32;
  private static final int MAX_PAGE_BYTES = 1 << 28;
  private static final int MAX_LEVEL = 62;

  /** The point count that marks an entry as a reference to another page. */
  private static final int IS_PAGE = -1;

  /** How many chunks are checked for their first, uncompressed, point being inside their cube. */
  private static final int CHECKED_CHUNKS = 32;

  private final InputFile file;
  private final LasHeader header;
  private final List<LazChunk> chunks;
  private final Map<Long, Integer> unclaimedParts = new HashMap<>();
  private final Map<VoxelKey, Integer> parts = new LinkedHashMap<>();
  private final Map<VoxelKey, Integer> nodeIndices = new HashMap<>();
  private final List<EmbeddedNode> nodes = new ArrayList<>();
  private final double[] center = new double[3];
  private double halfSide;
  private double rootSpacing;

  private record VoxelKey(int level, int x, int y, int z) {
    boolean isValid() {
      return level >= 0 && level <= MAX_LEVEL && (long) (x | y | z) >>> level == 0;
    }
  }

  private record CopcPage(long start, long length) {}

  private static final class InvalidCopcException extends Exception {
    private static final long serialVersionUID = 1;

    InvalidCopcException(String what) {
      super(what);
    }
  }

  private CopcHierarchy(InputFile file, LasHeader header, List<LazChunk> chunks) {
    this.file = file;
    this.header = header;
    this.chunks = chunks;
    for (int part = 0; part < chunks.size(); part++) {
      unclaimedParts.put(chunks.get(part).start(), part);
    }
  }

  static EmbeddedOctree read(InputFile file, LasHeader header, Vlr info, List<LazChunk> chunks) {
    List<LasAxis> axes = header.axes();
    BoundingBox stated = BoundingBox.of(i -> axes.get(i).min(), i -> axes.get(i).max());
    CopcHierarchy hierarchy = new CopcHierarchy(file, header, chunks);
    try {
      return new EmbeddedOctree(hierarchy.readNodes(info), stated, null);
    } catch (InvalidCopcException e) {
      return new EmbeddedOctree(List.of(), stated, "the COPC hierarchy " + e.getMessage());
    }
  }

  private List<EmbeddedNode> readNodes(Vlr info) throws InvalidCopcException {
    readPages(readInfo(info));
    int unclaimed = unclaimedParts.size();
    require(unclaimed == 0, "leaves out " + unclaimed + " of " + chunks.size() + " chunks");
    parts.keySet().forEach(this::addNode);
    List<EmbeddedNode> filled = nodes.stream().filter(node -> node.pointCount() > 0).toList();
    for (int i = 0; i < filled.size(); i += 1 + filled.size() / CHECKED_CHUNKS) {
      checkFirstPoint(filled.get(i));
    }
    return List.copyOf(nodes);
  }

  /** Reads the COPC info record, and returns the root page. */
  private CopcPage readInfo(Vlr info) throws InvalidCopcException {
    require(info.length() >= INFO_BYTES, "has no root");
    ByteBuffer bytes = file.read(info.start(), INFO_BYTES);
    Arrays.setAll(center, axis -> bytes.getDouble());
    halfSide = bytes.getDouble();
    double spacing = bytes.getDouble();
    boolean finite = Double.isFinite(center[0] + center[1] + center[2] + 2 * halfSide);
    require(halfSide >= 0 && finite, "has no valid cube");
    // Writers sample on a grid of about 128 cells a side, whatever spacing they state.
    boolean plausible = spacing >= halfSide / 4096 && spacing <= 2 * halfSide;
    rootSpacing = plausible ? spacing : halfSide / 64;
    return new CopcPage(bytes.getLong(), bytes.getLong());
  }

  private void readPages(CopcPage root) throws InvalidCopcException {
    Deque<CopcPage> pending = new ArrayDeque<>(List.of(root));
    Set<Long> visited = new HashSet<>();
    long unread = file.size();
    while (!pending.isEmpty()) {
      CopcPage page = pending.remove();
      boolean inside =
          page.start >= 0 && page.length >= 0 && page.start <= file.size() - page.length;
      require(inside, "lies outside the file");
      unread -= page.length;
      boolean isNew = page.length == 0 || (visited.add(page.start) && unread >= 0);
      boolean wellSized = page.length % ENTRY_BYTES == 0 && page.length <= MAX_PAGE_BYTES;
      require(isNew && wellSized, "has a damaged page");
      ByteBuffer entries = file.read(page.start, (int) page.length);
      while (entries.hasRemaining()) {
        readEntry(entries, pending);
      }
    }
  }

  private void readEntry(ByteBuffer in, Deque<CopcPage> pending) throws InvalidCopcException {
    VoxelKey key = new VoxelKey(in.getInt(), in.getInt(), in.getInt(), in.getInt());
    long start = in.getLong();
    int length = in.getInt();
    int points = in.getInt();
    if (points == IS_PAGE) {
      pending.add(new CopcPage(start, length));
    } else if (points != 0) {
      Integer part = unclaimedParts.remove(start);
      if (part == null || chunks.get(part).points() != points) {
        throw new InvalidCopcException("does not match the file's chunks");
      }
      require(key.isValid() && parts.put(key, part) == null, "has a damaged entry");
    }
  }

  /** Adds a node after its ancestors, which the file need not list, and returns its index. */
  private int addNode(VoxelKey key) {
    Integer known = nodeIndices.get(key);
    if (known != null) {
      return known;
    }
    VoxelKey above = new VoxelKey(key.level - 1, key.x / 2, key.y / 2, key.z / 2);
    int parent = key.level == 0 ? EmbeddedOctree.NONE : addNode(above);
    int part = parts.getOrDefault(key, EmbeddedOctree.NONE);
    int points = part == EmbeddedOctree.NONE ? 0 : (int) chunks.get(part).points();
    nodeIndices.put(key, nodes.size());
    double spacing = Math.scalb(rootSpacing, -key.level);
    nodes.add(new EmbeddedNode(parent, boundsOf(key), spacing, part, points));
    return nodes.size() - 1;
  }

  private BoundingBox boundsOf(VoxelKey key) {
    int[] index = {key.x, key.y, key.z};
    double side = Math.scalb(halfSide, 1 - key.level);
    return BoundingBox.of(
        axis -> center[axis] - halfSide + index[axis] * side - margin(axis),
        axis -> center[axis] - halfSide + (index[axis] + 1.0) * side + margin(axis));
  }

  /** Writers may quantise a point after they have chosen its cube, which can move it outside. */
  private double margin(int axis) {
    return Math.abs(header.axes().get(axis).scale())
        + 4 * Math.ulp(Math.abs(center[axis]) + halfSide);
  }

  private void checkFirstPoint(EmbeddedNode node) throws InvalidCopcException {
    ByteBuffer first = file.read(chunks.get(node.part()).start(), LasPointFormats.POSITION_BYTES);
    for (int axis = 0; axis < 3; axis++) {
      double value = header.axes().get(axis).coordinate(first.getInt());
      boolean outside = value < node.cube().min(axis) || value > node.cube().max(axis);
      require(!outside, "does not match where the points are");
    }
  }

  private static void require(boolean valid, String fault) throws InvalidCopcException {
    if (!valid) {
      throw new InvalidCopcException(fault);
    }
  }
}
