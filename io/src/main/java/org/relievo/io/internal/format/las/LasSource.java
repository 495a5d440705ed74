package org.relievo.io.internal.format.las;

import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.export.ExportBatch;
import org.relievo.io.internal.format.las.LasRecordStore.LasRecordReader;
import org.relievo.io.internal.format.las.laz.LazChunk;
import org.relievo.io.internal.format.las.laz.LazCompression;
import org.relievo.io.internal.source.ByteRange;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.source.FileSource;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.QuantizedSource;
import org.relievo.io.internal.source.RemoteOctree;

/**
 * An open LAS, LAZ or COPC file. Besides the points, it exposes its header, variable-length records
 * and raw point records, for lossless copying.
 */
final class LasSource extends FileSource implements QuantizedSource {
  final LasHeader header;

  /** Every variable-length record, extended ones and those of LASzip and COPC included. */
  final List<Vlr> vlrs;

  final ExtraBytes extraBytes;
  final List<LasField> fields;
  private final List<Attribute> attributes;
  private final LasCrs crs;
  private final LasRecordStore store;
  private final List<String> openingWarnings;
  private final @Nullable RemoteCopc remote;
  private @Nullable EmbeddedOctree octree;

  LasSource(InputFile file) {
    super(file);
    openingWarnings = new ArrayList<>();
    remote = null;
    header = LasHeader.read(file);
    VlrDirectory directory = VlrDirectory.read(file, header, openingWarnings);
    vlrs = directory.records();
    extraBytes = ExtraBytes.read(file, header, vlrs, openingWarnings);
    fields = LasPointFormats.fields(header);
    fields.addAll(extraBytes.fields());
    attributes = attributesOf(fields);
    crs = new LasCrs(file, header, vlrs, openingWarnings);
    store = openStore(directory.pointsLimit());
    for (int i = 0; i < 3; i++) {
      if (header.axes().get(i).scale() == 0) {
        char axis = "xyz".charAt(i);
        openingWarnings.add("the scale of " + axis + " is 0, so all points have the same " + axis);
      }
    }
    if (store.points == 0) {
      openingWarnings.add("the file holds no points");
    }
  }

  /** The same file on a server, of which only some parts may be read. */
  LasSource(LasSource whole, RemoteCopc remote) {
    super(whole.file);
    this.remote = remote;
    header = whole.header;
    vlrs = whole.vlrs;
    extraBytes = whole.extraBytes;
    fields = whole.fields;
    attributes = whole.attributes;
    crs = whole.crs;
    store = whole.store;
    openingWarnings = whole.openingWarnings;
  }

  private static List<Attribute> attributesOf(List<LasField> fields) {
    List<Attribute> attributes = new ArrayList<>();
    for (LasField field : fields) {
      attributes.add(field.attribute());
    }
    return List.copyOf(attributes);
  }

  private LasRecordStore openStore(long limit) {
    Vlr laszip = Vlr.find(vlrs, "laszip encoded", 22204);
    if (laszip == null && header.markedCompressed()) {
      throw file.error(
          "the points are compressed, but the LASzip record that says how is missing or cut off;"
              + " copy or download the file again");
    }
    // Some programs decompress a file and leave its LASzip record in.
    int length = header.recordLength();
    long recordsThatFit = (limit - header.pointsStart()) / length;
    if (laszip != null && (header.markedCompressed() || recordsThatFit < header.statedPoints())) {
      LazCompression compression =
          LazCompression.parse(file, laszip.payload(file), header.pointFormat(), length);
      if (compression != null) {
        return new LazRecordStore(file, header, compression, limit);
      }
    }
    return new UncompressedRecordStore(file, header, limit);
  }

  /** The open file, from which the payloads of {@link #vlrs} can be copied. */
  InputFile file() {
    return file;
  }

  @Override
  public String format() {
    boolean compressed = store instanceof LazRecordStore;
    String version = (compressed ? "LAZ 1." : "LAS 1.") + header.minorVersion();
    boolean copc = compressed && Vlr.find(vlrs, "copc", 1) != null;
    return version + (copc ? " (COPC)" : "") + ", point format " + header.pointFormat();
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
    return remote == null ? store.points : remote.storedPoints();
  }

  @Override
  public int partCount() {
    return store.partCount();
  }

  @Override
  protected Reader rawReader(Collection<String> attributeNames) {
    return new LasBatchReader(attributeNames, LasPointFormats.POSITION_BYTES);
  }

  /** A reader of batches together with their whole records. */
  LasBatchReader readerWithRecords(Collection<String> attributeNames) {
    return new LasBatchReader(attributeNames, header.recordLength());
  }

  @Override
  public AxisQuantization quantization(int axis) {
    return new AxisQuantization(header.axes().get(axis).scale(), header.axes().get(axis).offset());
  }

  @Override
  public synchronized @Nullable EmbeddedOctree octree() {
    if (remote != null) {
      return remote.octree();
    }
    CopcHierarchy hierarchy = octree == null ? newHierarchy(pages -> {}) : null;
    if (hierarchy != null) {
      octree = hierarchy.load((cube, gap) -> true);
    }
    return octree;
  }

  /** A reader of the COPC hierarchy, or null if the file has none. */
  @Nullable CopcHierarchy newHierarchy(Consumer<List<ByteRange>> prefetch) {
    Vlr info = Vlr.find(vlrs, "copc", 1);
    return info != null && store instanceof LazRecordStore
        ? new CopcHierarchy(file, header, info, chunks(), prefetch)
        : null;
  }

  /** The compressed chunks, one for each part; none if the file is not compressed. */
  List<LazChunk> chunks() {
    return store instanceof LazRecordStore compressed ? compressed.table.chunks() : List.of();
  }

  @Override
  protected @Nullable RemoteOctree remote() {
    return remote;
  }

  @Override
  public boolean isCheapToRead() {
    return store instanceof UncompressedRecordStore;
  }

  @Override
  protected List<String> defects() {
    List<String> warnings = new ArrayList<>(store.warnings());
    warnings.addAll(openingWarnings);
    warnings.addAll(remote == null ? List.of() : remote.warnings());
    String wrongBounds = store.boundsWarning();
    if (wrongBounds != null) {
      warnings.add(wrongBounds);
    }
    return warnings;
  }

  /** Decodes point records into batches with the selected columns. Each thread needs its own. */
  final class LasBatchReader implements Reader {
    private final List<LasField> selected = new ArrayList<>();
    private final LasRecordReader records;
    private final PointBatch batch;

    /** Reads the named fields, and at least the first {@code leadingBytes} of each record. */
    private LasBatchReader(Collection<String> attributeNames, int leadingBytes) {
      Set<String> names = new HashSet<>(attributeNames);
      BitSet neededBytes = new BitSet();
      neededBytes.set(0, leadingBytes);
      for (LasField field : fields) {
        if (names.contains(field.name())) {
          selected.add(field);
          neededBytes.set(field.byteOffset(), field.byteOffset() + field.size());
        }
      }
      records = store.reader(neededBytes);
      batch = new PointBatch(attributesOf(selected), 0);
    }

    @Override
    public void read(int part, Consumer<PointBatch> sink) {
      readWithRecords(part, batch -> sink.accept(batch.points()));
    }

    /** Reads a part's batches with their raw records, which are complete only on request. */
    void readWithRecords(int part, Consumer<ExportBatch> sink) {
      Objects.checkIndex(part, partCount());
      if (remote != null && !remote.prepare(part)) {
        return;
      }
      QuantizedBounds measured = store.isUnmeasured(part) ? new QuantizedBounds() : null;
      records.read(
          part,
          (bytes, count) -> {
            if (measured != null) {
              measured.add(bytes, 0, header.recordLength(), count);
            }
            sink.accept(new ExportBatch(decode(bytes, count), bytes, header.recordLength()));
          });
      if (measured != null) {
        store.addMeasured(part, measured);
      }
    }

    /** Decodes records into the batch, which the next call reuses. */
    private PointBatch decode(byte[] bytes, int count) {
      int stride = header.recordLength();
      batch.reserve(count);
      LasFieldDecoder.decodeAxis(bytes, stride, count, 0, header.axes().get(0), batch.x());
      LasFieldDecoder.decodeAxis(bytes, stride, count, 4, header.axes().get(1), batch.y());
      LasFieldDecoder.decodeAxis(bytes, stride, count, 8, header.axes().get(2), batch.z());
      for (int i = 0; i < selected.size(); i++) {
        LasFieldDecoder.decode(bytes, stride, count, selected.get(i), batch.columns().get(i));
      }
      batch.setSize(count);
      return batch;
    }
  }
}
