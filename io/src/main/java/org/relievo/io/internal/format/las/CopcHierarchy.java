package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.las.LasHeader.LasAxis;
import org.relievo.io.internal.format.las.laz.LazChunk;
import org.relievo.io.internal.source.ByteRange;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.source.EmbeddedOctree.EmbeddedNode;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.BoundingBox;

/**
 * Reads the octree of a COPC file, page by page, and validates it against the file's LAZ chunks.
 */
final class CopcHierarchy {
  private static final int INFO_BYTES = 56;
  private static final int ENTRY_BYTES = 32;
  private static final int MAX_PAGE_BYTES = 1 << 28;
  private static final int PAGES_AT_ONCE = 1024;
  static final int MAX_LEVEL = 62;

  /** The point count that marks an entry as a reference to another page. */
  private static final int IS_PAGE = -1;

  /** How many chunks are checked for their first, uncompressed, point being inside their cube. */
  private static final int CHECKED_CHUNKS = 32;

  private final InputFile file;
  private final LasHeader header;
  private final List<LazChunk> chunks;
  private final Consumer<List<ByteRange>> prefetch;
  private final BoundingBox stated;
  private final Set<CopcPage> pending = new LinkedHashSet<>();
  private final Set<Long> visited = new HashSet<>();
  private final Map<Integer, BoundingBox> cubes = new ConcurrentHashMap<>();
  private final Map<Long, Integer> unclaimedParts = new HashMap<>();
  private final Map<VoxelKey, Integer> parts = new LinkedHashMap<>();
  private final Map<VoxelKey, Integer> nodeIndices = new HashMap<>();
  private final List<EmbeddedNode> nodes = new ArrayList<>();
  private final double[] center = new double[3];
  private double halfSide;
  private double rootSpacing;
  private long unreadBytes;

  /** The octree of the pages that have been read; null if it has yet to be built from them. */
  private @Nullable EmbeddedOctree octree;

  private record VoxelKey(int level, int x, int y, int z) {
    boolean isValid() {
      return level >= 0 && level <= MAX_LEVEL && (long) (x | y | z) >>> level == 0;
    }
  }

  /** A page of the hierarchy, which lists one node and some of its descendants. */
  private record CopcPage(VoxelKey top, long start, long length) {}

  private static final class InvalidCopcException extends Exception {
    private static final long serialVersionUID = 1;

    InvalidCopcException(String what) {
      super(what);
    }
  }

  /** A reader that tells {@code prefetch} of the pages that it is about to read. */
  CopcHierarchy(
      InputFile file,
      LasHeader header,
      Vlr info,
      List<LazChunk> chunks,
      Consumer<List<ByteRange>> prefetch) {
    this.file = file;
    this.header = header;
    this.chunks = chunks;
    this.prefetch = prefetch;
    for (int part = 0; part < chunks.size(); part++) {
      unclaimedParts.put(chunks.get(part).start(), part);
    }
    unreadBytes = file.size();
    List<LasAxis> axes = header.axes();
    stated = BoundingBox.of(i -> axes.get(i).min(), i -> axes.get(i).max());
    try {
      pending.add(readInfo(info));
    } catch (InvalidCopcException e) {
      octree = invalid(e);
    }
  }

  /**
   * The octree so far, after reading the pages whose top node passes a test of its cube and of
   * {@linkplain #gapWithout its gap}.
   */
  synchronized EmbeddedOctree load(BiPredicate<BoundingBox, Double> wanted) {
    try {
      if (octree == null || octree.defect() == null) {
        readPages(wanted);
      }
      octree = octree != null ? octree : new EmbeddedOctree(buildNodes(), stated, null);
    } catch (InvalidCopcException e) {
      octree = invalid(e);
    }
    return octree;
  }

  private EmbeddedOctree invalid(InvalidCopcException fault) {
    return new EmbeddedOctree(List.of(), stated, "the COPC hierarchy " + fault.getMessage());
  }

  /** The spacing of the points in a cube of some level, if that level is left out. */
  synchronized double gapWithout(int level) {
    return level == 0 ? Double.POSITIVE_INFINITY : Math.scalb(rootSpacing, 1 - level);
  }

  /** The cube of a part, or null if its page has not been read. */
  @Nullable BoundingBox cubeOf(int part) {
    return cubes.get(part);
  }

  /** Whether a part's first point, which is not compressed, is in its cube, if that is known. */
  boolean startsInCube(int part) {
    BoundingBox cube = cubeOf(part);
    if (cube == null) {
      return true;
    }
    ByteBuffer first = file.read(chunks.get(part).start(), LasPointFormats.POSITION_BYTES);
    for (int axis = 0; axis < 3; axis++) {
      double value = header.axes().get(axis).coordinate(first.getInt());
      if (value < cube.min(axis) || value > cube.max(axis)) {
        return false;
      }
    }
    return true;
  }

  private List<EmbeddedNode> buildNodes() throws InvalidCopcException {
    int unclaimed = pending.isEmpty() ? unclaimedParts.size() : 0;
    require(unclaimed == 0, "leaves out " + unclaimed + " of " + chunks.size() + " chunks");
    nodes.clear();
    nodeIndices.clear();
    parts.keySet().forEach(this::addNode);
    // Each check would cost a request, so a remote file's chunks are checked as they are read.
    List<EmbeddedNode> filled =
        file.isRemote() ? List.of() : nodes.stream().filter(node -> node.pointCount() > 0).toList();
    for (int i = 0; i < filled.size(); i += 1 + filled.size() / CHECKED_CHUNKS) {
      require(startsInCube(filled.get(i).part()), "does not match where the points are");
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
    return new CopcPage(new VoxelKey(0, 0, 0, 0), bytes.getLong(), bytes.getLong());
  }

  private void readPages(BiPredicate<BoundingBox, Double> wanted) throws InvalidCopcException {
    Predicate<CopcPage> isWanted =
        page -> !page.top.isValid() || wanted.test(boundsOf(page.top), gapWithout(page.top.level));
    while (true) {
      List<CopcPage> round = pending.stream().filter(isWanted).limit(PAGES_AT_ONCE).toList();
      if (round.isEmpty()) {
        return;
      }
      prefetch.accept(
          round.stream().map(page -> new ByteRange(page.start, page.start + page.length)).toList());
      for (CopcPage page : round) {
        readPage(page);
      }
    }
  }

  private void readPage(CopcPage page) throws InvalidCopcException {
    boolean inside = page.start >= 0 && page.length >= 0 && page.start <= file.size() - page.length;
    require(inside, "lies outside the file");
    boolean isNew =
        page.length == 0 || (!visited.contains(page.start) && page.length <= unreadBytes);
    boolean wellSized = page.length % ENTRY_BYTES == 0 && page.length <= MAX_PAGE_BYTES;
    require(isNew && wellSized, "has a damaged page");
    // Nothing changes before this read, so that a page which fails to arrive can be read later.
    ByteBuffer entries = file.read(page.start, (int) page.length);
    pending.remove(page);
    unreadBytes -= page.length;
    if (page.length > 0) {
      visited.add(page.start);
    }
    octree = null;
    while (entries.hasRemaining()) {
      readEntry(entries);
    }
  }

  private void readEntry(ByteBuffer in) throws InvalidCopcException {
    VoxelKey key = new VoxelKey(in.getInt(), in.getInt(), in.getInt(), in.getInt());
    long start = in.getLong();
    int length = in.getInt();
    int points = in.getInt();
    if (points == IS_PAGE) {
      pending.add(new CopcPage(key, start, length));
    } else if (points != 0) {
      Integer part = unclaimedParts.remove(start);
      if (part == null || chunks.get(part).points() != points) {
        throw new InvalidCopcException("does not match the file's chunks");
      }
      require(key.isValid() && parts.put(key, part) == null, "has a damaged entry");
      cubes.put(part, boundsOf(key));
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
    nodes.add(
        new EmbeddedNode(parent, cubes.getOrDefault(part, boundsOf(key)), spacing, part, points));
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

  private static void require(boolean valid, String fault) throws InvalidCopcException {
    if (!valid) {
      throw new InvalidCopcException(fault);
    }
  }
}
