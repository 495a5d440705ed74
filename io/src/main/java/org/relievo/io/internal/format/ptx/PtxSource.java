package org.relievo.io.internal.format.ptx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.ptx.PtxScanFinder.PtxSection;
import org.relievo.io.internal.format.scan.MissingValues;
import org.relievo.io.internal.format.scan.ScanFileSource;
import org.relievo.io.internal.format.scan.ScanPose;
import org.relievo.io.internal.format.scan.TextRowIndex;
import org.relievo.io.internal.format.scan.TextRowIndex.TextRowRun;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.Scan.ScanStation;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.Workers;

/** Streams all the scans of a PTX file, each moved by its matrix, without their missed returns. */
final class PtxSource extends ScanFileSource {
  private static final int CAPACITY = PointBatch.PREFERRED_CAPACITY;
  private static final int MAX_LISTED = 3;

  private record PtxPart(int scan, TextRowRun run) {}

  private final TextRowIndex rows;
  private final List<PtxSection> sections;
  private final PtxRowLayout[] layouts;
  private final int[] partCounts;
  private final List<PtxPart> parts = new ArrayList<>();
  private final List<Attribute> attributes;
  private final List<String> warnings = new ArrayList<>();
  private final boolean hasByteColors;

  PtxSource(InputFile file) {
    super(file);
    TextRowIndex index = new TextRowIndex(TextFile.of(file), 0);
    rows = index;
    sections = PtxScanFinder.find(file, rows, warnings);
    if (sections.isEmpty()) {
      throw file.error("the ten lines of its PTX header are malformed or cut off; export it again");
    }
    List<List<TextRowRun>> runs = sections.stream().map(s -> index.runs(s.from(), s.to())).toList();
    PtxRowLayout[] detected = new PtxRowLayout[runs.size()];
    Workers.configured()
        .forEach(
            detected.length,
            index::newScanner,
            (scanner, i) -> detected[i] = PtxRowLayout.detect(index, runs.get(i), scanner));
    layouts = detected;
    partCounts = runs.stream().mapToInt(List::size).toArray();
    for (int scan = 0; scan < runs.size(); scan++) {
      for (TextRowRun run : runs.get(scan)) {
        parts.add(new PtxPart(scan, run));
      }
    }
    hasByteColors = Arrays.stream(layouts).allMatch(PtxRowLayout::hasByteColors);
    attributes = attributesOf(layouts, hasByteColors);
    checkHeaders(sections, warnings);
  }

  private static List<Attribute> attributesOf(PtxRowLayout[] layouts, boolean hasByteColors) {
    Set<Attribute> all = new LinkedHashSet<>();
    for (PtxRowLayout layout : layouts) {
      for (String name : layout.names()) {
        boolean isByte = hasByteColors && StandardAttributes.COLORS.contains(name);
        all.add(new Attribute(name, isByte ? Attribute.Type.UINT8 : Attribute.Type.FLOAT64));
      }
    }
    if (layouts.length > 1) {
      all.add(numberAttribute(layouts.length));
    }
    return List.copyOf(all);
  }

  private static void checkHeaders(List<PtxSection> sections, List<String> warnings) {
    List<String> wrongSizes = new ArrayList<>();
    List<String> withoutMatrix = new ArrayList<>();
    for (int i = 0; i < sections.size(); i++) {
      PtxHeader header = sections.get(i).header();
      long found = sections.get(i).to() - sections.get(i).from();
      if ((double) found != header.cells()) {
        wrongSizes.add(
            "scan %d has %d lines for a grid of %d x %d"
                .formatted(i + 1, found, header.columns(), header.rows()));
      }
      if (header.lacksMatrix()) {
        withoutMatrix.add("scan " + (i + 1));
      }
    }
    if (!wrongSizes.isEmpty()) {
      warnings.add(
          "is cut off or states a wrong size: " + StringUtils.joinLimited(wrongSizes, MAX_LISTED));
    }
    if (!withoutMatrix.isEmpty()) {
      warnings.add(
          "the matrix of %s is singular; used the scanner's position and axes instead, if it has any"
              .formatted(StringUtils.joinLimited(withoutMatrix, MAX_LISTED)));
    }
  }

  @Override
  protected List<StatedScan> statedScans() {
    List<StatedScan> stated = new ArrayList<>();
    for (int i = 0; i < sections.size(); i++) {
      PtxSection section = sections.get(i);
      List<String> names = new ArrayList<>(layouts[i].names());
      names.add(Scan.NUMBER_ATTRIBUTE);
      ScanStation station = section.header().station();
      boolean certain =
          section.header().pose().rotates()
              || station.x() != 0
              || station.y() != 0
              || station.z() != 0;
      long records = section.to() - section.from();
      stated.add(
          new StatedScan("", station, certain, partCounts[i], attributesNamed(names), records));
    }
    return stated;
  }

  @Override
  protected Reader rawReader(Collection<String> attributeNames) {
    return new PtxPartReader(attributesNamed(attributeNames));
  }

  private final class PtxPartReader implements Reader {
    private final LineScanner scanner = rows.newScanner();
    private final PointBatch batch;
    private final double[] values = new double[PtxRowLayout.MAX_VALUES];

    /** The values of the batch's points, by their place in a row. */
    private final double[][] parsed = new double[PtxRowLayout.MAX_VALUES][CAPACITY];

    PtxPartReader(List<Attribute> wanted) {
      batch = new PointBatch(wanted, CAPACITY);
    }

    @Override
    public void read(int number, Consumer<PointBatch> sink) {
      PtxPart part = parts.get(number);
      TextRowRun run = part.run();
      BadLines malformed = new BadLines();
      rows.seek(scanner, run);
      for (long row = run.from(); row < run.to(); row += CAPACITY) {
        int size = parse(layouts[part.scan()], (int) Math.min(CAPACITY, run.to() - row), malformed);
        if (size > 0) {
          fillBatch(part.scan(), size);
          sink.accept(batch);
        }
      }
      rows.setMalformed(run, malformed);
    }

    private int parse(PtxRowLayout layout, int lines, BadLines malformed) {
      int width = 3 + layout.names().size();
      int red = hasByteColors ? layout.names().indexOf(Attributes.RED) : -1;
      int size = 0;
      for (int line = 0; line < lines && TextRowIndex.nextRow(scanner); line++) {
        int count = scanner.numbers(values, width);
        boolean sound = count >= 3 && !scanner.sawBadNumber();
        if (sound
            && (PtxHeader.isZero(values) || !Double.isFinite(values[0] + values[1] + values[2]))) {
          continue;
        }
        if (sound && count == width && PtxRowLayout.areBytes(values, red)) {
          for (int i = 0; i < width; i++) {
            parsed[i][size] = values[i];
          }
          size++;
        } else {
          malformed.add(scanner);
        }
      }
      return size;
    }

    private void fillBatch(int scan, int size) {
      ScanPose pose = sections.get(scan).header().pose();
      List<String> names = layouts[scan].names();
      pose.move(parsed[0], parsed[1], parsed[2], size);
      int normal = 3 + names.indexOf(Attributes.NORMAL_X);
      if (normal >= 3) {
        pose.rotate(parsed[normal], parsed[normal + 1], parsed[normal + 2], size);
      }
      System.arraycopy(parsed[0], 0, batch.x(), 0, size);
      System.arraycopy(parsed[1], 0, batch.y(), 0, size);
      System.arraycopy(parsed[2], 0, batch.z(), 0, size);
      for (Column column : batch.columns()) {
        String name = column.attribute().name();
        int index = names.indexOf(name);
        if (index < 0) {
          double missing = MissingValues.of(name, hasByteColors ? 0xff : 1);
          MissingValues.fill(column, size, name.equals(Scan.NUMBER_ATTRIBUTE) ? scan + 1 : missing);
        }
        for (int i = 0; index >= 0 && i < size; i++) {
          column.set(i, parsed[3 + index][i]);
        }
      }
      batch.setSize(size);
    }
  }

  @Override
  protected List<String> defects() {
    List<String> all = new ArrayList<>(warnings);
    rows.reportMalformed(all);
    return all;
  }

  @Override
  public String format() {
    return withScanCount("PTX", sections.size());
  }

  @Override
  public List<Attribute> attributes() {
    return attributes;
  }

  @Override
  public long estimatedPoints() {
    return sections.stream().mapToLong(section -> section.to() - section.from()).sum();
  }

  @Override
  public int partCount() {
    return parts.size();
  }
}
