package org.relievo.io.internal.format;

import java.util.Collection;
import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.ReprojectedSource;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.MultiScanSource;
import org.relievo.io.internal.source.Scan;

/** Finds the {@link Scan}s of an open source, and presents each as a source of its own. */
public final class Scans {
  private Scans() {}

  /**
   * A source's scans, or none if its format has no scans. Their stations are in the file's own
   * coordinates, even if the source is reprojected.
   */
  public static List<Scan> of(PointSource source) {
    PointSource opened = source instanceof ReprojectedSource other ? other.original() : source;
    return opened instanceof MultiScanSource scanned ? scanned.scans() : List.of();
  }

  /**
   * One scan of a source, with just the attributes that it has. It has the source's name and no
   * warnings of its own, and closing it leaves the source open.
   */
  public static PointSource sourceOf(PointSource source, Scan scan) {
    return new SingleScanSource(source, scan);
  }

  private static final class SingleScanSource extends ForwardingSource {
    private final Scan scan;

    SingleScanSource(PointSource whole, Scan scan) {
      super(whole);
      this.scan = scan;
    }

    /** Names the scan, so that what is cached about it is not taken for another's. */
    @Override
    public String format() {
      return wrapped.format() + ", " + scan.name();
    }

    @Override
    public List<Attribute> attributes() {
      return scan.attributes();
    }

    @Override
    public long estimatedPoints() {
      return scan.estimatedPoints();
    }

    @Override
    public int partCount() {
      return scan.partCount();
    }

    @Override
    public Reader reader(Collection<String> attributeNames) {
      Reader whole =
          wrapped.reader(attributesNamed(attributeNames).stream().map(Attribute::name).toList());
      return (part, sink) -> whole.read(scan.firstPart() + part, sink);
    }
  }
}
