package org.relievo.io.internal.source;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;

/**
 * One of the scans in a file such as E57 or PTX. Its points are a run of the source's parts.
 *
 * @param name the name that the file gives it, or "Scan 3"; never blank, and unique in the file
 * @param station where the scanner stood, in the file's coordinates; null if that is unknown
 * @param attributes those of the source's attributes that this scan has values of
 * @param estimatedPoints for planning only, since it may include missed returns
 */
public record Scan(
    String name,
    @Nullable ScanStation station,
    int firstPart,
    int partCount,
    List<Attribute> attributes,
    long estimatedPoints) {
  /** The attribute that numbers a point's scan from 1, in a source that has several. */
  public static final String NUMBER_ATTRIBUTE = "scan";

  /** The position of a scanner. */
  public record ScanStation(double x, double y, double z) {}

  /** This scan in a source that numbers its parts otherwise. */
  public Scan startingAt(int part) {
    return new Scan(name, station, part, partCount, attributes, estimatedPoints);
  }

  /** This scan with its station moved. A station that then has no finite position is unknown. */
  public Scan movedBy(UnaryOperator<ScanStation> move) {
    ScanStation moved = station == null ? null : move.apply(station);
    boolean known = moved != null && Double.isFinite(moved.x + moved.y + moved.z);
    return new Scan(name, known ? moved : null, firstPart, partCount, attributes, estimatedPoints);
  }
}
