package org.relievo.io.internal.las;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.relievo.io.Attributes;
import org.relievo.io.internal.write.ColorDepth;
import org.relievo.io.internal.write.Decimals;
import org.relievo.io.internal.write.Export;
import org.relievo.io.internal.write.ExportJob;
import org.relievo.io.internal.write.Losses;
import org.relievo.io.internal.write.Union;

/**
 * Writes LAS 1.4. LAS inputs that share a scale and an offset are read once; others are read once
 * before, to choose a grid and to see whether their values fit the standard fields.
 */
public final class LasExport implements Export {
  private final ExportJob job;
  private final List<LasSource> lasInputs = new ArrayList<>();
  private final Map<Integer, ColorDepth> rescaled = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final RecordLane.Target target;
  private final OutputHeader header;
  private final List<OutputVlr> records;

  /** Plans the file, and writes all that comes before the points. */
  public LasExport(ExportJob job) {
    this.job = job;
    for (ExportJob.Input input : job.inputs()) {
      if (input.origin() instanceof LasSource las) {
        lasInputs.add(las);
      }
    }
    int format = RecordLayout.formatFor(job);
    Map<String, Spread> values = new HashMap<>();
    List<Grid> grids = survey(format, values);
    RecordLayout layout = RecordLayout.of(job, format, values, warnings);
    target = new RecordLane.Target(layout, grids, new RecordTally(), new Losses());
    planColors();
    warnOfFilling(layout);
    OutputCrs crs = OutputCrs.of(job.crs(), lasInputs, format, warnings);
    records = new ArrayList<>(crs.records());
    records.addAll(OutputVlrs.of(lasInputs, layout, warnings));
    header = new OutputHeader(lasInputs, layout);
    header.setEncoding(
        lasInputs, values.getOrDefault(Attributes.GPS_TIME, new Spread()), crs.isWkt(), warnings);
    header.writeTo(job.file());
    int count = appendRecords(false);
    header.setRecords(count, job.file().size());
  }

  /** The decimal places of x, y, z and the scaled attributes, where a LAS file fixes them. */
  public static Map<String, Integer> decimalsOf(ExportJob.Input input) {
    Map<String, Integer> decimals = new HashMap<>();
    if (input.origin() instanceof LasSource las) {
      for (int i = 0; i < 3 && !input.moved(); i++) {
        LasHeader.Axis axis = las.header().axes().get(i);
        decimals.put(
            "xyz".substring(i, i + 1),
            Decimals.places(axis.offset(), Decimals.places(axis.scale(), 0)));
      }
      for (Field field : las.fields()) {
        if (field.isScaled() && !field.stored().isFloat()) {
          decimals.put(
              field.name(), Decimals.places(field.offset(), Decimals.places(field.scale(), 0)));
        }
      }
    }
    decimals.values().removeIf(places -> places > Decimals.MOST);
    return decimals;
  }

  /** Chooses the grids, and gathers the values that other formats have for standard fields. */
  private List<Grid> survey(int format, Map<String, Spread> values) {
    Set<List<Grid>> stored = new HashSet<>();
    job.inputs().forEach(input -> stored.add(storedGrids(input)));
    if (stored.size() == 1 && !stored.contains(List.of())) {
      return stored.iterator().next();
    }
    List<List<Grid.Need>> needs = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (ExportJob.Input input : job.inputs()) {
      List<String> names = new ArrayList<>(RecordLayout.names(PointFormats.fields(format)));
      if (input.origin() instanceof LasSource las) {
        names.removeAll(RecordLayout.names(PointFormats.fields(las.header().pointFormat())));
      } else if (ColorDepth.isColored(input.source())) {
        names.removeAll(ColorDepth.CHANNELS);
      }
      ValueSurvey survey = ValueSurvey.of(input.source(), names, job);
      survey
          .attributes()
          .forEach(
              (name, spread) -> values.computeIfAbsent(name, unused -> new Spread()).add(spread));
      List<Grid> own = storedGrids(input);
      for (int axis = 0; axis < 3; axis++) {
        needs
            .get(axis)
            .add(new Grid.Need(survey.axes().get(axis), own.isEmpty() ? null : own.get(axis)));
      }
    }
    return needs.stream().map(Grid::holding).toList();
  }

  private static List<Grid> storedGrids(ExportJob.Input input) {
    return !input.moved() && input.origin() instanceof LasSource las
        ? las.header().axes().stream().map(Grid::of).toList()
        : List.of();
  }

  /** LAS wants 16 bits, but LAS inputs that all have 8 stay as they are. */
  private void planColors() {
    List<ExportJob.Input> colored =
        job.inputs().stream().filter(input -> ColorDepth.isColored(input.source())).toList();
    boolean allLas = colored.stream().allMatch(input -> input.origin() instanceof LasSource);
    if (allLas && colored.size() < 2) {
      return;
    }
    boolean anyDeep = !allLas;
    List<String> widened = new ArrayList<>();
    for (int i = 0; i < job.inputs().size(); i++) {
      ExportJob.Input input = job.inputs().get(i);
      ColorDepth depth = ColorDepth.of(input.source(), job);
      boolean isLas = input.origin() instanceof LasSource;
      anyDeep |= depth == ColorDepth.BITS_16;
      if (depth != null && !(isLas && depth == ColorDepth.BITS_16)) {
        rescaled.put(i, depth);
        if (isLas) {
          widened.add(input.source().name());
        }
      }
    }
    if (!anyDeep) {
      rescaled.clear();
    } else if (!widened.isEmpty()) {
      warnings.add(
          "multiplied the 8-bit colours of "
              + Union.listed(widened)
              + " by 257, to match the 16 bits of the rest");
    }
  }

  private void warnOfFilling(RecordLayout layout) {
    Map<String, String> fillers = new HashMap<>();
    for (RecordLayout.Slot slot : layout.slots()) {
      boolean hasMark = !Double.isNaN(slot.field().noData());
      fillers.put(
          slot.attribute(),
          hasMark ? "the no-data value" : String.valueOf((int) ColumnEncoder.filler(slot.field())));
    }
    warnings.addAll(
        Union.fillWarnings(
            job.sources(),
            Union.names(Union.of(job.sources())),
            name -> fillers.getOrDefault(name, "0")));
  }

  private int appendRecords(boolean extended) {
    int count = 0;
    for (OutputVlr record : records) {
      if (record.vlr().extended() == extended) {
        if (OutputVlrs.isWaveform(record.vlr())) {
          header.setWaveforms(job.file().size());
        }
        record.appendTo(job.file());
        count++;
      }
    }
    return count;
  }

  @Override
  public Lane lane(int input) {
    return new RecordLane(target, job.inputs().get(input), rescaled.get(input), job);
  }

  @Override
  public List<String> finish() {
    long pointsEnd = job.file().size();
    header.setExtendedRecords(appendRecords(true), pointsEnd);
    header.setPoints(target.tally(), target.grids());
    header.writeTo(job.file());
    List<String> all = new ArrayList<>(warnings);
    all.addAll(target.losses().warnings());
    List<String> moves = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      if (target.tally().moved[axis] > 0) {
        moves.add(
            String.format(
                Locale.ROOT, "%.2g in %c", target.tally().moved[axis], "xyz".charAt(axis)));
      }
    }
    if (!moves.isEmpty()) {
      all.add(
          "no 32-bit LAS grid holds all positions exactly, so they moved by up to "
              + String.join(", ", moves)
              + "; PLY and CSV keep them");
    }
    return all;
  }
}
