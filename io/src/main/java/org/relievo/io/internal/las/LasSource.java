package org.relievo.io.internal.las;

import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.Octree;
import org.relievo.io.internal.StoredLayout;
import org.relievo.io.internal.crs.KeyedSource;
import org.relievo.io.internal.las.laz.Compression;

/**
 * An open LAS, LAZ or COPC file. Beside the points, it offers its header, variable-length records
 * and raw point records, which are all that a copy without loss needs.
 */
final class LasSource implements KeyedSource, StoredLayout {
  private final InputFile file;
  private final LasHeader header;
  private final List<Vlr> vlrs;
  private final ExtraBytes extraBytes;
  private final List<Field> fields;
  private final List<Attribute> attributes;
  private final LasCrs crs;
  private final RecordStore store;
  private final BoundsCheck bounds;
  private final List<String> openingWarnings = new ArrayList<>();
  private @Nullable Octree octree;

  LasSource(InputFile file) {
    this.file = file;
    header = LasHeader.read(file);
    VlrDirectory directory = VlrDirectory.read(file, header, openingWarnings);
    vlrs = directory.records();
    extraBytes = ExtraBytes.read(file, header, vlrs, openingWarnings);
    fields = PointFormats.fields(header.pointFormat());
    fields.addAll(extraBytes.fields());
    List<Attribute> all = new ArrayList<>();
    for (Field field : fields) {
      all.add(field.attribute());
    }
    attributes = List.copyOf(all);
    crs = new LasCrs(file, header, vlrs, openingWarnings);
    store = openStore(file, header, directory);
    bounds = new BoundsCheck(header, store.partCount());
    for (int i = 0; i < 3; i++) {
      if (header.axes().get(i).scale() == 0) {
        char axis = "xyz".charAt(i);
        openingWarnings.add("the scale of " + axis + " is 0, so all points have the same " + axis);
      }
    }
    if (store.points() == 0) {
      openingWarnings.add("the file holds no points");
    }
  }

  private static RecordStore openStore(InputFile file, LasHeader header, VlrDirectory directory) {
    long limit = directory.pointsLimit();
    Vlr laszip = Vlr.find(directory.records(), "laszip encoded", 22204);
    if (laszip == null && header.markedCompressed()) {
      throw file.error(
          "the points are compressed, but the LASzip record that says how is missing or cut off;"
              + " copy or download the file again");
    }
    // Some programs decompress a file and leave its LASzip record in.
    long room = (limit - header.pointsStart()) / header.recordLength();
    if (laszip != null && (header.markedCompressed() || room < header.statedPoints())) {
      Compression compression =
          Compression.parse(
              file, laszip.payload(file), header.pointFormat(), header.recordLength());
      if (compression != null) {
        return new CompressedRecords(file, header, compression, limit);
      }
    }
    return new PlainRecords(file, header, limit);
  }

  /** The open file, from which the payloads of {@link #vlrs()} can be copied. */
  InputFile file() {
    return file;
  }

  LasHeader header() {
    return header;
  }

  /** Every variable-length record, extended ones and those of LASzip and COPC included. */
  List<Vlr> vlrs() {
    return vlrs;
  }

  List<Field> fields() {
    return fields;
  }

  ExtraBytes extraBytes() {
    return extraBytes;
  }

  /** A reader of whole, uncompressed point records. */
  RecordStore.Reader recordReader() {
    BitSet all = new BitSet();
    all.set(0, header.recordLength());
    return store.reader(all);
  }

  @Override
  public String name() {
    return file.path().toString();
  }

  @Override
  public String format() {
    boolean compressed = store instanceof CompressedRecords;
    return (compressed ? "LAZ 1." : "LAS 1.")
        + header.minorVersion()
        + (compressed && Vlr.find(vlrs, "copc", 1) != null ? " (COPC)" : "")
        + ", point format "
        + header.pointFormat();
  }

  @Override
  public List<Attribute> attributes() {
    return attributes;
  }

  @Override
  public @Nullable Crs crs() {
    return crs.resolve();
  }

  @Override
  public long estimatedPoints() {
    return store.points();
  }

  @Override
  public int partCount() {
    return store.partCount();
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    return new BatchReader(header, store, bounds, fieldsNamed(attributeNames), false);
  }

  /** A reader of batches together with their whole records. */
  BatchReader blockReader(Collection<String> attributeNames) {
    return new BatchReader(header, store, bounds, fieldsNamed(attributeNames), true);
  }

  private List<Field> fieldsNamed(Collection<String> attributeNames) {
    Set<String> names = new HashSet<>(attributeNames);
    List<Field> wanted = new ArrayList<>();
    for (Field field : fields) {
      if (names.contains(field.name())) {
        wanted.add(field);
      }
    }
    return wanted;
  }

  @Override
  public Steps steps(int axis) {
    return new Steps(header.axes().get(axis).scale(), header.axes().get(axis).offset());
  }

  @Override
  public synchronized @Nullable Octree octree() {
    Vlr info = Vlr.find(vlrs, "copc", 1);
    if (octree == null && info != null && store instanceof CompressedRecords compressed) {
      octree = CopcHierarchy.read(file, header, info, compressed.chunks());
    }
    return octree;
  }

  @Override
  public boolean isCheapToRead() {
    return store instanceof PlainRecords;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(store.warnings());
    warnings.addAll(openingWarnings);
    String wrongBounds = bounds.warning(store.hasLostPoints());
    if (wrongBounds != null) {
      warnings.add(wrongBounds);
    }
    return warnings;
  }

  @Override
  public void close() {
    file.close();
  }

  @Override
  public @Nullable String keyDefinition() {
    return crs.keyDefinition();
  }
}
