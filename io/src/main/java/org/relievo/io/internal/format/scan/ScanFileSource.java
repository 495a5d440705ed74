package org.relievo.io.internal.format.scan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.internal.source.FileSource;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.MultiScanSource;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.Scan.ScanStation;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.StringUtils;

/** Base class of the sources whose files hold scans. It names them, and checks their stations. */
public abstract class ScanFileSource extends FileSource implements MultiScanSource {
  /** The most attributes that are read, which bounds the size of a batch. */
  public static final int MAX_ATTRIBUTES = 256;

  private static final int MAX_NAME_LENGTH = 200;
  private static final int SAMPLED_PARTS = 5;

  /** A doubtful station must be within this distance of the points, or this many diagonals. */
  private static final double NEAR = 100;

  private static final double NEAR_DIAGONALS = 3;

  /**
   * A scan as its file describes it. The parts of the scans follow each other.
   *
   * @param name empty if it has none
   * @param origin where the scanner may have stood, or null
   * @param isCertain whether the origin is a station wherever the points lie
   */
  public record StatedScan(
      String name,
      @Nullable ScanStation origin,
      boolean isCertain,
      int partCount,
      List<Attribute> attributes,
      long records) {}

  private @Nullable List<Scan> scans;

  protected ScanFileSource(InputFile file) {
    super(file);
  }

  protected abstract List<StatedScan> statedScans();

  /** The attribute that numbers so many scans. */
  public static Attribute numberAttribute(int scans) {
    return new Attribute(Scan.NUMBER_ATTRIBUTE, narrowestInteger(1, scans));
  }

  /** The narrowest integer type that holds a range. */
  public static Attribute.Type narrowestInteger(double min, double max) {
    if (min >= 0 && max <= 0xffff) {
      return max <= 0xff ? Attribute.Type.UINT8 : Attribute.Type.UINT16;
    } else if (min >= Short.MIN_VALUE && max <= Short.MAX_VALUE) {
      boolean small = min >= Byte.MIN_VALUE && max <= Byte.MAX_VALUE;
      return small ? Attribute.Type.INT8 : Attribute.Type.INT16;
    } else if (min >= Integer.MIN_VALUE && max <= Integer.MAX_VALUE) {
      return Attribute.Type.INT32;
    }
    return min >= 0 && max < 0x1p32 ? Attribute.Type.UINT32 : Attribute.Type.INT64;
  }

  /** A format's name, and its number of scans unless that is 1. */
  protected static String withScanCount(String format, int scans) {
    return scans == 1 ? format : format + ", " + scans + " scans";
  }

  @Override
  public final synchronized List<Scan> scans() {
    if (scans == null) {
      List<Scan> listed = new ArrayList<>();
      Set<String> taken = new HashSet<>();
      Reader reader = rawReader(List.of());
      int firstPart = 0;
      for (StatedScan scan : statedScans()) {
        String name = StringUtils.printable(scan.name(), MAX_NAME_LENGTH).strip();
        String number = String.valueOf(listed.size() + 1);
        name = name.isEmpty() ? "Scan " + number : name;
        name =
            StringUtils.uniqueName(taken.contains(name) ? name + " (" + number + ")" : name, taken);
        ScanStation station = stationOf(scan, firstPart, reader);
        listed.add(
            new Scan(
                name, station, firstPart, scan.partCount(), scan.attributes(), scan.records()));
        firstPart += scan.partCount();
      }
      scans = List.copyOf(listed);
    }
    return scans;
  }

  /** Points that were exported in map coordinates keep a pose that is no longer a station. */
  private static @Nullable ScanStation stationOf(StatedScan scan, int firstPart, Reader reader) {
    ScanStation origin = scan.origin();
    if (origin == null || scan.isCertain()) {
      return origin;
    }
    BoundsBuilder sample = new BoundsBuilder();
    int count = Math.min(SAMPLED_PARTS, scan.partCount());
    for (int i = 0; i < count; i++) {
      reader.read(firstPart + (int) ((i + 0.5) * scan.partCount() / count), sample::add);
      if (!sample.isEmpty() && isNear(origin, sample.build())) {
        return origin;
      }
    }
    return sample.isEmpty() ? origin : null;
  }

  private static boolean isNear(ScanStation origin, BoundingBox box) {
    double[] at = {origin.x(), origin.y(), origin.z()};
    double distance = 0;
    double diagonal = 0;
    for (int axis = 0; axis < 3; axis++) {
      double gap = Math.max(box.min(axis) - at[axis], at[axis] - box.max(axis));
      distance = Math.hypot(distance, Math.max(0, gap));
      diagonal = Math.hypot(diagonal, box.size(axis));
    }
    return distance <= Math.max(NEAR, NEAR_DIAGONALS * diagonal);
  }
}
