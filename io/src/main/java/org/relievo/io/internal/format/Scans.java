package org.relievo.io.internal.format;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.ReprojectedSource;
import org.relievo.io.internal.source.MultiScanSource;
import org.relievo.io.internal.source.Scan;

/** Finds the {@link Scan}s of an open source, and presents some of them as sources of their own. */
public final class Scans {
  private Scans() {}

  /** A source's scans, or none if its format has no scans. Stations are in the source's CRS. */
  public static List<Scan> of(PointSource source) {
    return source instanceof MultiScanSource scanned ? scanned.scans() : List.of();
  }

  /**
   * One scan of a source, with just the attributes that it has. It has the source's name and
   * warnings, and closing it leaves the source open.
   */
  public static PointSource sourceOf(PointSource source, Scan scan) {
    return subset(source, Set.of(scan.name()), List.of());
  }

  /** A source for each scan that has points; or the source itself, unless it has several scans. */
  public static List<PointSource> split(PointSource source) {
    List<Scan> scans = of(source);
    List<Scan> filled = scans.stream().filter(scan -> scan.partCount() > 0).toList();
    return scans.size() < 2 || filled.isEmpty()
        ? List.of(source)
        : filled.stream().map(scan -> sourceOf(source, scan)).toList();
  }

  /** A source without the scans of these names. It warns of any name that is no scan's. */
  public static PointSource without(PointSource source, Collection<String> hidden) {
    if (hidden.isEmpty()) {
      return source;
    }
    Set<String> names = of(source).stream().map(Scan::name).collect(Collectors.toSet());
    List<String> warnings =
        hidden.stream()
            .filter(name -> !names.contains(name))
            .map(name -> "has no scan named '" + name + "' to hide; check the view")
            .toList();
    hidden.forEach(names::remove);
    return subset(source, names, warnings);
  }

  /** Any reprojection stays outermost, since exports and caches look for it there. */
  private static PointSource subset(PointSource source, Set<String> names, List<String> warnings) {
    return source instanceof ReprojectedSource moved
        ? moved.appliedTo(new ScanSubset(moved.original(), names, warnings))
        : new ScanSubset(source, names, warnings);
  }
}
