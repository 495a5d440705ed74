package org.relievo.io.internal.las;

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
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.Octree;
import org.relievo.io.internal.las.laz.Chunk;

/** Reads the octree of a COPC file, and holds it against the file's chunks. */
final class CopcHierarchy {
  private static final int INFO_BYTES = 56;
  private static final int ENTRY_BYTES = 32;
  private static final int MAX_PAGE_BYTES = 1 << 28;
  private static final int MAX_LEVEL = 62;

  /** The count of an entry that leads to another page. */
  private static final int IS_PAGE = -1;

  /** How many chunks have their first point, which is not compressed, held against their cube. */
  private static final int PROBES = 32;

  private final InputFile file;
  private final LasHeader header;
  private final List<Chunk> chunks;
  private final Map<Long, Integer> unclaimedParts = new HashMap<>();
  private final Map<Key, Integer> parts = new LinkedHashMap<>();
  private final Map<Key, Integer> numbers = new HashMap<>();
  private final List<Octree.Cell> cells = new ArrayList<>();
  private final double[] centre = new double[3];
  private double halfSide;
  private double rootSpacing;

  private record Key(int level, int x, int y, int z) {
    boolean isValid() {
      return level >= 0 && level <= MAX_LEVEL && (long) (x | y | z) >>> level == 0;
    }

    Key parent() {
      return new Key(level - 1, x / 2, y / 2, z / 2);
    }
  }

  private record Page(long start, long length) {}

  private static final class Defect extends Exception {
    private static final long serialVersionUID = 1;

    Defect(String what) {
      super(what);
    }
  }

  private CopcHierarchy(InputFile file, LasHeader header, List<Chunk> chunks) {
    this.file = file;
    this.header = header;
    this.chunks = chunks;
    for (int part = 0; part < chunks.size(); part++) {
      unclaimedParts.put(chunks.get(part).start(), part);
    }
  }

  static Octree read(InputFile file, LasHeader header, Vlr info, List<Chunk> chunks) {
    double[] stated = new double[6];
    for (int axis = 0; axis < 3; axis++) {
      stated[axis] = header.axes().get(axis).min();
      stated[axis + 3] = header.axes().get(axis).max();
    }
    try {
      return new Octree(new CopcHierarchy(file, header, chunks).readCells(info), stated, null);
    } catch (Defect e) {
      return new Octree(List.of(), stated, "the COPC hierarchy " + e.getMessage());
    }
  }

  private List<Octree.Cell> readCells(Vlr info) throws Defect {
    readPages(readInfo(info));
    if (!unclaimedParts.isEmpty()) {
      throw new Defect("leaves out " + unclaimedParts.size() + " of " + chunks.size() + " chunks");
    }
    parts.keySet().forEach(this::addCell);
    List<Octree.Cell> filled = cells.stream().filter(cell -> cell.points() > 0).toList();
    for (int i = 0; i < filled.size(); i += 1 + filled.size() / PROBES) {
      probe(filled.get(i));
    }
    return List.copyOf(cells);
  }

  /** Returns the root page. */
  private Page readInfo(Vlr info) throws Defect {
    if (info.length() < INFO_BYTES) {
      throw new Defect("has no root");
    }
    ByteBuffer bytes = file.read(info.start(), INFO_BYTES);
    Arrays.setAll(centre, axis -> bytes.getDouble());
    halfSide = bytes.getDouble();
    double spacing = bytes.getDouble();
    if (!(halfSide >= 0) || !Double.isFinite(centre[0] + centre[1] + centre[2] + 2 * halfSide)) {
      throw new Defect("has no valid cube");
    }
    // Writers sample on about 128 cubes a side, whatever they state.
    boolean plausible = spacing >= halfSide / 4096 && spacing <= 2 * halfSide;
    rootSpacing = plausible ? spacing : halfSide / 64;
    return new Page(bytes.getLong(), bytes.getLong());
  }

  private void readPages(Page root) throws Defect {
    Deque<Page> pending = new ArrayDeque<>(List.of(root));
    Set<Long> visited = new HashSet<>();
    long unread = file.size();
    while (!pending.isEmpty()) {
      Page page = pending.remove();
      if (page.start < 0 || page.length < 0 || page.start > file.size() - page.length) {
        throw new Defect("lies outside the file");
      }
      unread -= page.length;
      boolean isNew = page.length == 0 || (visited.add(page.start) && unread >= 0);
      if (!isNew || page.length % ENTRY_BYTES != 0 || page.length > MAX_PAGE_BYTES) {
        throw new Defect("has a damaged page");
      }
      ByteBuffer entries = file.read(page.start, (int) page.length);
      while (entries.hasRemaining()) {
        readEntry(entries, pending);
      }
    }
  }

  private void readEntry(ByteBuffer entries, Deque<Page> pending) throws Defect {
    Key key = new Key(entries.getInt(), entries.getInt(), entries.getInt(), entries.getInt());
    long start = entries.getLong();
    int length = entries.getInt();
    int points = entries.getInt();
    if (points == IS_PAGE) {
      pending.add(new Page(start, length));
    } else if (points != 0) {
      Integer part = unclaimedParts.remove(start);
      if (part == null || chunks.get(part).points() != points) {
        throw new Defect("does not match the file's chunks");
      }
      if (!key.isValid() || parts.put(key, part) != null) {
        throw new Defect("has a damaged entry");
      }
    }
  }

  /** Adds a cell after its ancestors, which the file need not list, and returns its number. */
  private int addCell(Key key) {
    Integer known = numbers.get(key);
    if (known != null) {
      return known;
    }
    int parent = key.level == 0 ? Octree.NONE : addCell(key.parent());
    int part = parts.getOrDefault(key, Octree.NONE);
    int points = part == Octree.NONE ? 0 : (int) chunks.get(part).points();
    numbers.put(key, cells.size());
    cells.add(
        new Octree.Cell(parent, boxOf(key), Math.scalb(rootSpacing, -key.level), part, points));
    return cells.size() - 1;
  }

  private double[] boxOf(Key key) {
    int[] index = {key.x, key.y, key.z};
    double side = Math.scalb(halfSide, 1 - key.level);
    double[] box = new double[6];
    for (int axis = 0; axis < 3; axis++) {
      // Writers may round a point to the file's steps after they have chosen its cube.
      double margin =
          Math.abs(header.axes().get(axis).scale())
              + 4 * Math.ulp(Math.abs(centre[axis]) + halfSide);
      double corner = centre[axis] - halfSide;
      box[axis] = corner + index[axis] * side - margin;
      box[axis + 3] = corner + (index[axis] + 1.0) * side + margin;
    }
    return box;
  }

  private void probe(Octree.Cell cell) throws Defect {
    ByteBuffer first = file.read(chunks.get(cell.part()).start(), PointFormats.POSITION_BYTES);
    for (int axis = 0; axis < 3; axis++) {
      double value = header.axes().get(axis).coordinate(first.getInt());
      if (value < cell.box()[axis] || value > cell.box()[axis + 3]) {
        throw new Defect("does not match where the points are");
      }
    }
  }
}
