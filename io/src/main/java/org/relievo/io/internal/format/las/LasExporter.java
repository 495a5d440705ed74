package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.relievo.io.Attributes;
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

/**
 * Writes LAS 1.4. LAS inputs that share a scale and an offset are read only once. Otherwise a first
 * pass chooses the quantisation grid, and checks that the values fit the standard fields.
 */
public final class LasExporter implements Exporter {
  private final ExportJob job;
  private final List<LasSource> lasInputs = new ArrayList<>();
  private final Map<Integer, ColorDepth> rescaled = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final LasOutputState output;
  private final LasHeaderWriter header;
  private final List<OutputVlr> records;

  /** Chooses the layout, and writes the header and the records that precede the points. */
  public LasExporter(ExportJob job) {
    this.job = job;
    for (ExportInput input : job.inputs()) {
      if (input.original() instanceof LasSource las) {
        lasInputs.add(las);
      }
    }
    int format = LasRecordLayout.formatFor(job);
    Map<String, ValueStatistics> values = new HashMap<>();
    List<QuantizationGrid> grids = chooseGrids(format, values);
    LasRecordLayout layout = LasRecordLayout.of(job, format, values, warnings);
    output = new LasOutputState(layout, grids, new LasHeaderStatistics(), new PrecisionLosses());
    planColors();
    warnOfMissingAttributes(layout);
    LasOutputCrs crs = LasOutputCrs.of(job.crs(), lasInputs, format, warnings);
    records = new ArrayList<>(crs.records());
    records.addAll(OutputVlrSelector.of(lasInputs, layout, warnings));
    header = new LasHeaderWriter(lasInputs, layout);
    header.setEncoding(
        lasInputs,
        values.getOrDefault(Attributes.GPS_TIME, new ValueStatistics()),
        crs.isWkt(),
        warnings);
    header.writeTo(job.file());
    int count = appendRecords(false);
    header.setRecords(count, job.file().size());
  }

  /** The decimal places of x, y, z and the scaled attributes, where a LAS file fixes them. */
  public static Map<String, Integer> decimalPlacesOf(ExportInput input) {
    Map<String, Integer> decimals = new HashMap<>();
    if (input.original() instanceof LasSource las) {
      for (int i = 0; i < 3 && !input.moved(); i++) {
        LasAxis axis = las.header().axes().get(i);
        decimals.put(
            "xyz".substring(i, i + 1),
            DecimalPlaces.count(axis.offset(), DecimalPlaces.count(axis.scale(), 0)));
      }
      for (LasField field : las.fields()) {
        if (field.isScaled() && !field.storedType().isFloat()) {
          decimals.put(
              field.name(),
              DecimalPlaces.count(field.offset(), DecimalPlaces.count(field.scale(), 0)));
        }
      }
    }
    decimals.values().removeIf(places -> places > DecimalPlaces.MAX);
    return decimals;
  }

  /** Chooses each axis's grid, and gathers statistics of the values bound for standard fields. */
  private List<QuantizationGrid> chooseGrids(int format, Map<String, ValueStatistics> values) {
    Set<List<QuantizationGrid>> stored = new HashSet<>();
    job.inputs().forEach(input -> stored.add(storedGrids(input)));
    if (stored.size() == 1 && !stored.contains(List.of())) {
      return stored.iterator().next();
    }
    List<List<AxisInput>> axisInputs =
        List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (ExportInput input : job.inputs()) {
      List<String> names = new ArrayList<>(LasRecordLayout.names(LasPointFormats.fields(format)));
      if (input.original() instanceof LasSource las) {
        names.removeAll(LasRecordLayout.names(LasPointFormats.fields(las.header().pointFormat())));
      } else if (ColorDepth.hasColors(input.source())) {
        names.removeAll(StandardAttributes.COLORS);
      }
      ExportValueScan scan = ExportValueScan.of(input, names, job);
      scan.attributes()
          .forEach(
              (name, statistics) ->
                  values.computeIfAbsent(name, unused -> new ValueStatistics()).add(statistics));
      List<QuantizationGrid> inputGrids = storedGrids(input);
      for (int axis = 0; axis < 3; axis++) {
        axisInputs
            .get(axis)
            .add(
                new AxisInput(
                    scan.axes().get(axis), inputGrids.isEmpty() ? null : inputGrids.get(axis)));
      }
    }
    return axisInputs.stream().map(QuantizationGrid::bestFit).toList();
  }

  private static List<QuantizationGrid> storedGrids(ExportInput input) {
    return !input.moved() && input.original() instanceof LasSource las
        ? las.header().axes().stream().map(QuantizationGrid::of).toList()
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
      warnings.add(
          "multiplied the 8-bit colours of "
              + AttributeUnion.joinNames(widened)
              + " by 257, to match the 16 bits of the rest");
    }
  }

  private void warnOfMissingAttributes(LasRecordLayout layout) {
    Map<String, String> fillers = new HashMap<>();
    for (FieldMapping mapping : layout.mappings()) {
      boolean hasNoData = !Double.isNaN(mapping.field().noData());
      fillers.put(
          mapping.attribute(),
          hasNoData
              ? "the no-data value"
              : String.valueOf((int) LasFieldEncoder.fillValue(mapping.field())));
    }
    warnings.addAll(
        AttributeUnion.fillWarnings(
            job.sources(), job.attributeNames(), name -> fillers.getOrDefault(name, "0")));
  }

  private int appendRecords(boolean extended) {
    int count = 0;
    for (OutputVlr record : records) {
      if (record.vlr().extended() == extended) {
        if (record.vlr().isWaveform()) {
          header.setWaveforms(job.file().size());
        }
        record.appendTo(job.file());
        count++;
      }
    }
    return count;
  }

  @Override
  public InputEncoder newEncoder(int input) {
    return new LasRecordEncoder(output, job.inputs().get(input), rescaled.get(input));
  }

  @Override
  public List<String> finish() {
    long pointsEnd = job.file().size();
    header.setExtendedRecords(appendRecords(true), pointsEnd);
    header.setPoints(output.statistics(), output.grids());
    header.writeTo(job.file());
    List<String> all = new ArrayList<>(warnings);
    all.addAll(output.losses().warnings());
    List<String> errors = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      if (output.statistics().maxRoundingError[axis] > 0) {
        errors.add(
            String.format(
                Locale.ROOT,
                "%.2g in %c",
                output.statistics().maxRoundingError[axis],
                "xyz".charAt(axis)));
      }
    }
    if (!errors.isEmpty()) {
      all.add(
          "no 32-bit LAS grid holds all positions exactly, so they moved by up to "
              + String.join(", ", errors)
              + "; PLY and CSV keep them");
    }
    return all;
  }
}
