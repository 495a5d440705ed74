package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.las.laz.LazChunk;
import org.relievo.io.internal.source.ByteRange;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.RemoteOctree;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.web.HttpBytes;

/** A COPC file on a server, or the part of one that reaches some areas. */
public final class RemoteCopc implements RemoteOctree {
  /** In COPC, the first record follows a header of LAS 1.4, and has the user ID "copc". */
  private static final int USER_ID_AT = 377;

  /** So many parts read one after another, with no plan, are taken for a pass over them all. */
  private static final int SEQUENTIAL_PARTS = 3;

  /** What the decoder of the chunk table reads at once. */
  private static final long TABLE_WINDOW_BYTES = 64 << 10;

  private final LasSource whole;
  private final HttpBytes bytes;
  private final CopcHierarchy hierarchy;
  private final List<LazChunk> chunks;
  private final @Nullable List<BoundingBox> areas;
  private final BitSet parts = new BitSet();
  private final BitSet plannedParts = new BitSet();
  private final BitSet unplannedReads = new BitSet();
  private final long storedPoints;
  private @Nullable ChunkReadAhead pass;
  private volatile boolean foundMisplacedNode;

  private RemoteCopc(
      LasSource whole,
      HttpBytes bytes,
      CopcHierarchy hierarchy,
      @Nullable List<BoundingBox> areas) {
    this.whole = whole;
    this.bytes = bytes;
    this.hierarchy = hierarchy;
    this.areas = areas;
    chunks = whole.chunks();
    if (areas == null) {
      parts.set(0, chunks.size());
    } else {
      nodes((cube, gap) -> true).forEach(node -> parts.set(node.part()));
    }
    storedPoints = parts.stream().mapToLong(part -> chunks.get(part).points()).sum();
  }

  /** Opens a file by its header, its records and its chunk table. The caller closes it. */
  public static PointSource open(WebAddress address) {
    HttpBytes bytes = HttpBytes.open(address);
    InputFile file = new InputFile(address, bytes);
    try {
      byte[] head = file.head();
      boolean isLas = new LasFormat().recognizes(head, "");
      if (!isLas
          || head.length < USER_ID_AT + 16
          || !Vlr.text(head, USER_ID_AT, 16).equals("copc")) {
        throw notCopc(file, isLas);
      }
      prefetchTables(file, bytes);
      LasSource whole = new LasSource(file);
      CopcHierarchy hierarchy = whole.newHierarchy(bytes::prefetch);
      if (hierarchy == null) {
        throw notCopc(file, true);
      }
      bytes.divideAt(
          whole.chunks().stream()
              .flatMapToLong(chunk -> LongStream.of(chunk.start(), chunk.end()))
              .distinct()
              .toArray());
      return new LasSource(whole, new RemoteCopc(whole, bytes, hierarchy, null));
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  private static RelievoException notCopc(InputFile file, boolean isLas) {
    return file.error(
        (isLas ? "is LAS or LAZ, but not COPC" : "is not a COPC file")
            + ", and only COPC can be read from a server; download it, and open the copy");
  }

  /** Asks for all that opening reads at once, as each step would otherwise wait for the server. */
  private static void prefetchTables(InputFile file, HttpBytes bytes) {
    LasHeader header = LasHeader.read(file);
    long records = header.evlrStart();
    // Some writers make a record of each hierarchy page, and all their headers are read.
    long recordsEnd = header.evlrCount() > 8 ? file.size() : records + Vlr.headerBytes(true);
    bytes.prefetch(List.of(new ByteRange(0, header.pointsStart() + Long.BYTES)));
    long table = file.read(header.pointsStart(), Long.BYTES).getLong();
    if (table > header.pointsStart() && table < records && records < file.size()) {
      bytes.prefetch(
          List.of(new ByteRange(table, Math.max(recordsEnd, table + TABLE_WINDOW_BYTES))));
    }
  }

  @Override
  public String version() {
    return bytes.version();
  }

  @Override
  public BoundingBox statedBounds() {
    return Objects.requireNonNull(LasFormat.statedBounds(whole));
  }

  /** The whole octree, with every page of its hierarchy. */
  EmbeddedOctree octree() {
    return load((cube, gap) -> true);
  }

  private EmbeddedOctree load(BiPredicate<BoundingBox, Double> wanted) {
    EmbeddedOctree octree = hierarchy.load(wanted);
    if (octree.defect() != null) {
      throw whole
          .file()
          .error(
              octree.defect()
                  + ", so the file cannot be read in parts; download it, and open the copy");
    }
    return octree;
  }

  @Override
  public List<RemoteNode> nodes(BiPredicate<BoundingBox, Double> wanted) {
    BiPredicate<BoundingBox, Double> test =
        (cube, gap) ->
            (areas == null || areas.stream().anyMatch(cube::intersects)) && wanted.test(cube, gap);
    EmbeddedOctree octree = load(test);
    List<RemoteNode> nodes = new ArrayList<>();
    for (EmbeddedOctree.EmbeddedNode node : octree.nodes()) {
      double gap = octree.gapWithout(node);
      if (node.part() != EmbeddedOctree.NONE && test.test(node.cube(), gap)) {
        double points = node.pointCount() * shareInAreas(node.cube(), octree.statedBounds());
        nodes.add(new RemoteNode(node.part(), node.cube(), gap, points));
      }
    }
    return nodes;
  }

  /** The fraction of a node's points that lie in the areas, if they are spread evenly in plan. */
  private double shareInAreas(BoundingBox cube, BoundingBox bounds) {
    if (areas == null) {
      return 1;
    }
    BoundingBox filled = cube.intersectsInPlan(bounds) ? cube.intersection(bounds) : cube;
    return Math.min(1, areas.stream().mapToDouble(filled::fractionInPlan).sum());
  }

  @Override
  public List<RemoteNode> coarseNodes(long points) {
    for (int level = 0; ; level++) {
      double limit = hierarchy.gapWithout(level);
      List<RemoteNode> nodes = nodes((cube, gap) -> gap >= limit);
      if (level == CopcHierarchy.MAX_LEVEL
          || nodes.size() == parts.cardinality()
          || nodes.stream().mapToDouble(RemoteNode::points).sum() >= (double) points) {
        return nodes;
      }
    }
  }

  @Override
  public double expectedPoints() {
    return areas == null
        ? (double) storedPoints
        : nodes((cube, gap) -> true).stream().mapToDouble(RemoteNode::points).sum();
  }

  /** The points in all the parts that can be read. */
  long storedPoints() {
    return storedPoints;
  }

  @Override
  public BitSet partsReaching(BitSet candidates, Predicate<BoundingBox> test) {
    BitSet reaching = (BitSet) candidates.clone();
    reaching.and(parts);
    if (reaching.stream().anyMatch(part -> hierarchy.cubeOf(part) == null)) {
      load((cube, gap) -> test.test(cube));
    }
    for (int part = reaching.nextSetBit(0); part >= 0; part = reaching.nextSetBit(part + 1)) {
      BoundingBox cube = hierarchy.cubeOf(part);
      reaching.set(part, cube != null && test.test(cube));
    }
    return reaching;
  }

  @Override
  public synchronized IntConsumer readAhead(int[] order) {
    int[] readable = Arrays.stream(order).filter(parts::get).toArray();
    Arrays.stream(readable).forEach(plannedParts::set);
    return new ChunkReadAhead(bytes, chunks, readable);
  }

  /** Prepares to read a part, and returns false if it lies outside the areas. */
  boolean prepare(int part) {
    if (!parts.get(part)) {
      return false;
    }
    readAheadIfSequential(part);
    if (!hierarchy.startsInCube(part)) {
      foundMisplacedNode = true;
    }
    return true;
  }

  private synchronized void readAheadIfSequential(int part) {
    if (plannedParts.get(part)) {
      return;
    }
    unplannedReads.set(part);
    int before = part;
    for (int i = 0; i < SEQUENTIAL_PARTS; i++) {
      do {
        before = parts.previousSetBit(before - 1);
      } while (before >= 0 && plannedParts.get(before));
      if (before < 0 || !unplannedReads.get(before)) {
        return;
      }
    }
    pass = pass != null ? pass : new ChunkReadAhead(bytes, chunks, parts.stream().toArray());
    pass.accept(part);
  }

  List<String> warnings() {
    return foundMisplacedNode
        ? List.of(
            "some points lie outside their cube of the COPC hierarchy, so a view or a crop may lack points; download the file, and open the copy")
        : List.of();
  }

  @Override
  public @Nullable List<BoundingBox> areas() {
    return areas;
  }

  @Override
  public PointSource cropped(List<BoundingBox> boxes) {
    return new LasSource(whole, new RemoteCopc(whole, bytes, hierarchy, List.copyOf(boxes)));
  }
}
