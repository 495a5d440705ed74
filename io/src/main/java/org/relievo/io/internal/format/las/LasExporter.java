package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.relievo.io.Attributes;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.export.AttributeUnion;
import org.relievo.io.internal.format.export.ColorDepth;
import org.relievo.io.internal.format.export.DecimalPlaces;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.ExportJob.ExportInput;
import org.relievo.io.internal.format.export.Exporter;
import org.relievo.io.internal.format.export.PrecisionLosses;
import org.relievo.io.internal.format.las.LasHeader.LasAxis;
import org.relievo.io.internal.format.las.LasRecordEncoder.LasOutputState;
import org.relievo.io.internal.format.las.LasRecordLayout.FieldMapping;
import org.relievo.io.internal.format.las.QuantizationGrid.AxisInput;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;

/**
 * Writes LAS 1.4, also as LAZ or COPC. LAS inputs that share a scale and an offset are read only
 * once. Otherwise a first pass chooses the quantisation grid, and checks that the values fit the
 * standard fields.
 */
public final class LasExporter implements Exporter {
  /** How the point records are stored. */
  public enum LasStorage {
    PLAIN,
    LAZ,
    COPC
  }

  private final ExportJob job;
  private final Map<Integer, ColorDepth> rescaled = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final LasOutputState output;
  private final LasPointWriter points;

  /** Statistics of the attributes that are bound for standard fields, if a first pass is made. */
  private final Map<String, ValueStatistics> values = new HashMap<>();

  /** The GPS times of each input that has some, and is not LAS. */
  private final Map<Integer, ValueStatistics> times = new TreeMap<>();

  public LasExporter(ExportJob job) {
    this(job, LasStorage.PLAIN);
  }

  /** Chooses the layout, and writes the header and the records that precede the points. */
  public LasExporter(ExportJob job, LasStorage storage) {
    this.job = job;
    List<LasSource> lasInputs = LasRecordLayout.lasInputs(job);
    boolean copc = storage == LasStorage.COPC;
    int format = LasRecordLayout.formatFor(job, copc);
    List<QuantizationGrid> grids = chooseGrids(format);
    LasRecordLayout layout = new LasRecordLayout(job, format, copc, values, warnings);
    LasHeaderWriter header =
        new LasHeaderWriter(job.file(), lasInputs, layout, storage != LasStorage.PLAIN);
    output =
        new LasOutputState(
            layout, grids, header, new PrecisionLosses(), new LegacyClasses(), new double[3]);
    planColors();
    warnOfMissingAttributes(layout);
    LasOutputCrs crs = LasOutputCrs.of(job.crs(), lasInputs, format, warnings);
    points =
        switch (storage) {
          case PLAIN -> encoded -> encoded.drainTo(job.file());
          case LAZ -> new LazPointWriter(job, layout);
          case COPC -> new CopcPointWriter(job, layout, warnings);
        };
    List<OutputVlr> records = new ArrayList<>(points.leadingRecords());
    records.addAll(crs.records());
    records.addAll(OutputVlr.select(lasInputs, layout, warnings));
    times.forEach(
        (input, own) -> GpsTimes.warn(job.inputs().get(input).source().name(), own, warnings));
    header.setEncoding(lasInputs, times.values(), crs.isWkt(), warnings);
    header.start(records);
    points.start();
  }

  /** The decimal places of x, y, z and the scaled attributes, where a LAS file fixes them. */
  public static Map<String, Integer> decimalPlacesOf(ExportInput input) {
    Map<String, Integer> decimals = new HashMap<>();
    if (input.original() instanceof LasSource las) {
      for (int i = 0; i < 3 && !input.moved(); i++) {
        LasAxis axis = las.header.axes().get(i);
        decimals.put("xyz".substring(i, i + 1), decimalPlaces(axis.scale(), axis.offset()));
      }
      for (LasField field : las.fields) {
        if (field.isScaled() && !field.storedType().isFloat()) {
          decimals.put(field.name(), decimalPlaces(field.scale(), field.offset()));
        }
      }
    }
    decimals.values().removeIf(places -> places > DecimalPlaces.MAX);
    return decimals;
  }

  private static int decimalPlaces(double scale, double offset) {
    return DecimalPlaces.count(offset, DecimalPlaces.count(scale, 0));
  }

  /** Chooses each axis's grid, and gathers statistics of the values bound for standard fields. */
  private List<QuantizationGrid> chooseGrids(int format) {
    Set<List<QuantizationGrid>> stored = new HashSet<>();
    job.inputs().forEach(input -> stored.add(storedGrids(input)));
    if (stored.size() == 1 && !stored.contains(List.of())) {
      return stored.iterator().next();
    }
    List<List<AxisInput>> axisInputs =
        List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int index = 0; index < job.inputs().size(); index++) {
      ExportInput input = job.inputs().get(index);
      List<String> names = new ArrayList<>(LasPointFormats.names(format));
      if (input.original() instanceof LasSource las) {
        names.removeAll(LasPointFormats.names(las.header.pointFormat()));
      } else if (ColorDepth.hasColors(input.source())) {
        names.removeAll(StandardAttributes.COLORS);
      }
      List<ValueStatistics> axes = measure(index, names);
      List<QuantizationGrid> grids = storedGrids(input);
      for (int i = 0; i < 3; i++) {
        axisInputs.get(i).add(new AxisInput(axes.get(i), grids.isEmpty() ? null : grids.get(i)));
      }
    }
    return axisInputs.stream().map(QuantizationGrid::bestFit).toList();
  }

  /** Returns statistics of an input's axes, and adds those of the named attributes to the rest. */
  private List<ValueStatistics> measure(int index, List<String> names) {
    ExportInput input = job.inputs().get(index);
    PointSource source = input.source();
    Map<String, ValueStatistics> totals = new HashMap<>();
    for (String name : AttributeUnion.names(source.attributesNamed(names))) {
      totals.put(name, values.computeIfAbsent(name, unused -> new ValueStatistics()));
    }
    if (totals.containsKey(Attributes.GPS_TIME)) {
      totals.put(
          Attributes.GPS_TIME, times.computeIfAbsent(index, unused -> new ValueStatistics()));
    }
    List<ValueStatistics> axes = Stream.generate(ValueStatistics::new).limit(3).toList();
    Consumer<PointBatch> sink =
        batch -> {
          int[] rows = selectedRows(input.filter().test().apply(batch), batch.size());
          axes.get(0).add(rows, batch.x());
          axes.get(1).add(rows, batch.y());
          axes.get(2).add(rows, batch.z());
          totals.forEach((name, total) -> total.add(rows, batch.column(name)));
        };
    job.workers()
        .forEach(
            source.partCount(),
            () -> source.reader(input.withFilterColumns(names)),
            (reader, part) -> {
              reader.read(part, sink);
              job.progress().report("Measuring", part, source.partCount());
            });
    return axes;
  }

  private static int[] selectedRows(IntPredicate selected, int size) {
    int[] rows = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (selected.test(i)) {
        rows[count++] = i;
      }
    }
    return Arrays.copyOf(rows, count);
  }

  private static List<QuantizationGrid> storedGrids(ExportInput input) {
    return !input.moved() && input.original() instanceof LasSource las
        ? las.header.axes().stream().map(QuantizationGrid::of).toList()
        : List.of();
  }

  /** Decides which colours to scale to 16 bits. If all inputs are 8-bit LAS, none are scaled. */
  private void planColors() {
    List<ExportInput> colored =
        job.inputs().stream().filter(input -> ColorDepth.hasColors(input.source())).toList();
    boolean allLas = colored.stream().allMatch(input -> input.original() instanceof LasSource);
    if (allLas && colored.size() < 2) {
      return;
    }
    boolean any16Bit = !allLas;
    List<String> widened = new ArrayList<>();
    for (int i = 0; i < job.inputs().size(); i++) {
      ExportInput input = job.inputs().get(i);
      ColorDepth depth = ColorDepth.of(input.source(), job);
      boolean isLas = input.original() instanceof LasSource;
      any16Bit |= depth == ColorDepth.BITS_16;
      if (depth != null && !(isLas && depth == ColorDepth.BITS_16)) {
        rescaled.put(i, depth);
        if (isLas) {
          widened.add(input.source().name());
        }
      }
    }
    if (!any16Bit) {
      rescaled.clear();
    } else if (!widened.isEmpty()) {
      String cause = "multiplied the 8-bit colours of " + AttributeUnion.joinNames(widened);
      warnings.add(cause + " by 257, to match the 16 bits of the rest");
    }
  }

  private void warnOfMissingAttributes(LasRecordLayout layout) {
    Map<String, String> fillers = new HashMap<>();
    for (FieldMapping mapping : layout.mappings) {
      String fill = String.valueOf((int) mapping.field().fillValue());
      boolean hasNoData = !Double.isNaN(mapping.field().noData());
      fillers.put(mapping.attribute(), hasNoData ? "the no-data value" : fill);
    }
    warnings.addAll(
        AttributeUnion.fillWarnings(
            job.sources(), job.attributeNames(), name -> fillers.getOrDefault(name, "0")));
  }

  @Override
  public InputEncoder newEncoder(int input) {
    boolean fullSeconds = GpsTimes.areFullSeconds(times.getOrDefault(input, new ValueStatistics()));
    return new LasRecordEncoder(output, job.inputs().get(input), rescaled.get(input), fullSeconds);
  }

  @Override
  public void append(ByteArrayBuilder encoded, OutputFile file) {
    points.append(encoded);
  }

  @Override
  public void compress(Workers workers) {
    points.compress(workers);
  }

  @Override
  public void close() {
    points.close();
  }

  @Override
  public List<String> finish() {
    LasHeaderWriter header = output.header();
    header.finish(output.grids(), points.finish(header.bounds(), output.grids()));
    warnings.addAll(output.losses().warnings());
    output.legacyClasses().report(warnings);
    List<String> errors = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      double error = output.roundingErrors()[axis];
      if (error > 0) {
        errors.add(String.format(Locale.ROOT, "%.2g in %c", error, "xyz".charAt(axis)));
      }
    }
    if (!errors.isEmpty()) {
      String cause = "no 32-bit LAS grid holds all positions exactly, so they moved by up to ";
      warnings.add(cause + String.join(", ", errors) + "; PLY and CSV keep them");
    }
    return warnings;
  }
}
