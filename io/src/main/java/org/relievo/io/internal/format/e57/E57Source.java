package org.relievo.io.internal.format.e57;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.format.e57.E57PartReader.E57Losses;
import org.relievo.io.internal.format.scan.ScanFileSource;
import org.relievo.io.internal.format.scan.ScanPose;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.Workers;

/** Streams all the scans of an E57 file, each moved by its pose, without their invalid points. */
final class E57Source extends ScanFileSource {
  private static final int MAX_SCAN_WARNINGS = 10;

  /**
   * The standard has all lengths in metres. Heights follow, also where a user names another unit.
   */
  private static final Crs METRES = new Crs(null, null, Unit.METRE, null, null);

  private record E57Part(int scan, int part) {}

  private final List<E57Scan> described = new ArrayList<>();
  private final List<E57PacketIndex> indexes;
  private final List<E57Part> parts = new ArrayList<>();
  private final E57Attributes attributes;
  private final Crs crs;
  private final List<String> warnings = new ArrayList<>();
  private final Map<Integer, E57Losses> lossesByPart = new ConcurrentHashMap<>();

  E57Source(InputFile file) {
    super(file);
    E57Element root = E57Xml.read(file);
    List<String> faults = new ArrayList<>();
    for (E57Element element : root.child("data3D").children()) {
      String label = label(described.size(), element.child("name").text());
      described.add(E57Scan.of(element, fault -> faults.add(label + fault)));
    }
    indexes = index(file, described);
    boolean lostAny = false;
    for (int scan = 0; scan < indexes.size(); scan++) {
      E57PacketIndex index = indexes.get(scan);
      for (int part = 0, count = index.partCount(); part < count; part++) {
        parts.add(new E57Part(scan, part));
      }
      lostAny |= index.scan().fields().isEmpty() || index.records() < index.scan().records();
      checkCount(scan, index, faults);
    }
    if (parts.isEmpty() && lostAny) {
      throw file.error("no point can be read: " + faults.get(0) + "; copy or export it again");
    }
    warnings.addAll(faults.subList(0, Math.min(faults.size(), MAX_SCAN_WARNINGS)));
    if (faults.size() > MAX_SCAN_WARNINGS) {
      warnings.add("its scans have " + (faults.size() - MAX_SCAN_WARNINGS) + " more such faults");
    }
    attributes = new E57Attributes(described, warnings);
    crs = parseCrs(root.child("coordinateMetadata").text(), warnings);
  }

  private static String label(int scan, String name) {
    return "scan " + (scan + 1) + (name.isEmpty() ? " " : " (" + StringUtils.quote(name) + ") ");
  }

  /** Each scan ends where the next in the file starts, so that no bytes are read for two. */
  private static List<E57PacketIndex> index(InputFile file, List<E57Scan> scans) {
    TreeMap<Long, Integer> owners = new TreeMap<>();
    for (int i = 0; i < scans.size(); i++) {
      if (scans.get(i).records() > 0) {
        owners.putIfAbsent(scans.get(i).section(), i);
      }
    }
    E57PacketIndex[] indexes = new E57PacketIndex[scans.size()];
    Workers.configured()
        .forEach(
            indexes.length,
            () -> new E57Pages(file),
            (pages, i) -> {
              long section = scans.get(i).section();
              long next = Objects.requireNonNullElse(owners.higherKey(section), pages.size());
              long limit = owners.getOrDefault(section, -1) == i ? Math.min(next, pages.size()) : 0;
              indexes[i] = new E57PacketIndex(scans.get(i), pages, limit);
            });
    return List.of(indexes);
  }

  private static void checkCount(int number, E57PacketIndex index, List<String> faults) {
    E57Scan scan = index.scan();
    String label = label(number, scan.name());
    if (index.records() < scan.records()) {
      faults.add(
          "%sis cut off or damaged after %d of its %d points"
              .formatted(label, index.records(), scan.records()));
    } else if (scan.section() == 0 && !scan.fields().isEmpty()) {
      faults.add(label + "has no binary section, which E57 requires even without points");
    }
  }

  private static Crs parseCrs(String text, List<String> warnings) {
    try {
      return text.isEmpty() ? METRES : CrsResolver.parse(text);
    } catch (RelievoException e) {
      warnings.add("its coordinateMetadata is ignored: " + e.getMessage());
      return METRES;
    }
  }

  @Override
  protected List<StatedScan> statedScans() {
    long unmoved = described.stream().filter(scan -> scan.pose().isIdentity()).count();
    List<StatedScan> stated = new ArrayList<>();
    for (E57PacketIndex index : indexes) {
      E57Scan scan = index.scan();
      ScanPose pose = scan.pose();
      boolean certain =
          scan.isSpherical() || pose.rotates() || (scan.isStructured() && !pose.isIdentity());
      // Writers omit the identity, which is usual for the scan that the others are registered to.
      boolean isReference =
          unmoved == 1 && (described.size() > 1 || scan.element().child("pose").isPresent());
      boolean possible = certain || scan.isStructured() || !pose.isIdentity() || isReference;
      stated.add(
          new StatedScan(
              scan.name(),
              possible && !scan.fields().isEmpty() ? pose.origin() : null,
              certain,
              index.partCount(),
              attributes.of(stated.size()),
              index.records()));
    }
    return stated;
  }

  @Override
  protected Reader rawReader(Collection<String> attributeNames) {
    E57PartReader reader = new E57PartReader(file, attributes, attributesNamed(attributeNames));
    return (number, sink) -> {
      E57Part part = parts.get(number);
      lossesByPart.put(
          number, reader.read(indexes.get(part.scan()), part.scan(), part.part(), sink));
    };
  }

  @Override
  protected List<String> defects() {
    List<String> all = new ArrayList<>(warnings);
    long damaged = lossesByPart.values().stream().mapToLong(E57Losses::damaged).sum();
    long nonFinite = lossesByPart.values().stream().mapToLong(E57Losses::nonFinite).sum();
    if (damaged > 0) {
      String points = StringUtils.pluralize(damaged, "point", "points");
      all.add("is damaged: left out " + points + " on pages that fail their checksum");
    }
    if (nonFinite > 0) {
      String points = StringUtils.pluralize(nonFinite, "point", "points");
      all.add("left out " + points + " whose position is not a finite number");
    }
    return all;
  }

  @Override
  public String format() {
    return withScanCount("E57", described.size());
  }

  @Override
  public List<Attribute> attributes() {
    return attributes.all();
  }

  @Override
  public Crs crs() {
    return crs;
  }

  @Override
  public long estimatedPoints() {
    return indexes.stream().mapToLong(E57PacketIndex::records).sum();
  }

  @Override
  public int partCount() {
    return parts.size();
  }

  /** Unpacking bits is about as fast as unpacking a cache's. */
  @Override
  public boolean isCheapToRead() {
    return true;
  }
}
