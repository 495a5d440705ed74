package org.relievo.io.internal.format.las;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.internal.crs.GeoKeySource;
import org.relievo.io.internal.format.las.laz.LazCompression;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.source.FileSource;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.QuantizedSource;

/**
 * An open LAS, LAZ or COPC file. Besides the points, it exposes its header, variable-length records
 * and raw point records, for lossless copying.
 */
final class LasSource extends FileSource implements GeoKeySource, QuantizedSource {

  private final LasHeader header;
  private final List<Vlr> vlrs;
  private final ExtraBytes extraBytes;
  private final List<LasField> fields;
  private final List<Attribute> attributes;
  private final LasCrs crs;
  private final LasRecordStore store;
  private final LasBoundsCheck bounds;
  private final List<String> openingWarnings = new ArrayList<>();
  private @Nullable EmbeddedOctree octree;

  LasSource(InputFile file) {
    super(file);
    header = LasHeader.read(file);
    VlrDirectory directory = VlrDirectory.read(file, header, openingWarnings);
    vlrs = directory.records();
    extraBytes = ExtraBytes.read(file, header, vlrs, openingWarnings);
    fields = LasPointFormats.fields(header.pointFormat());
    fields.addAll(extraBytes.fields());
    List<Attribute> all = new ArrayList<>();
    for (LasField field : fields) {
      all.add(field.attribute());
    }
    attributes = List.copyOf(all);
    crs = new LasCrs(file, header, vlrs, openingWarnings);
    store = openStore(file, header, directory);
    bounds = new LasBoundsCheck(header, store.partCount());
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

  private static LasRecordStore openStore(
      InputFile file, LasHeader header, VlrDirectory directory) {
    long limit = directory.pointsLimit();
    Vlr laszip = Vlr.find(directory.records(), "laszip encoded", 22204);
    if (laszip == null && header.markedCompressed()) {
      throw file.error(
          "the points are compressed, but the LASzip record that says how is missing or cut off;"
              + " copy or download the file again");
    }
    // Some programs decompress a file and leave its LASzip record in.
    long recordsThatFit = (limit - header.pointsStart()) / header.recordLength();
    if (laszip != null && (header.markedCompressed() || recordsThatFit < header.statedPoints())) {
      LazCompression compression =
          LazCompression.parse(
              file, laszip.payload(file), header.pointFormat(), header.recordLength());
      if (compression != null) {
        return new LazRecordStore(file, header, compression, limit);
      }
    }
    return new UncompressedRecordStore(file, header, limit);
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

  List<LasField> fields() {
    return fields;
  }

  ExtraBytes extraBytes() {
    return extraBytes;
  }

  @Override
  public String format() {
    boolean compressed = store instanceof LazRecordStore;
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
    return new LasBatchReader(header, store, bounds, fieldsNamed(attributeNames), false);
  }

  /** A reader of batches together with their whole records. */
  LasBatchReader readerWithRecords(Collection<String> attributeNames) {
    return new LasBatchReader(header, store, bounds, fieldsNamed(attributeNames), true);
  }

  private List<LasField> fieldsNamed(Collection<String> attributeNames) {
    Set<String> names = new HashSet<>(attributeNames);
    List<LasField> selected = new ArrayList<>();
    for (LasField field : fields) {
      if (names.contains(field.name())) {
        selected.add(field);
      }
    }
    return selected;
  }

  @Override
  public AxisQuantization quantization(int axis) {
    return new AxisQuantization(header.axes().get(axis).scale(), header.axes().get(axis).offset());
  }

  @Override
  public synchronized @Nullable EmbeddedOctree octree() {
    Vlr info = Vlr.find(vlrs, "copc", 1);
    if (octree == null && info != null && store instanceof LazRecordStore compressed) {
      octree = CopcHierarchy.read(file, header, info, compressed.chunks());
    }
    return octree;
  }

  @Override
  public boolean isCheapToRead() {
    return store instanceof UncompressedRecordStore;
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
  public @Nullable String geoKeyWkt() {
    return crs.geoKeyWkt();
  }
}
