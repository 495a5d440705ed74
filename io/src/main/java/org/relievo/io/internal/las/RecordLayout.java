package org.relievo.io.internal.las;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.text.Words;
import org.relievo.io.internal.write.ColorDepth;
import org.relievo.io.internal.write.ExportJob;
import org.relievo.io.internal.write.Union;

/**
 * The point record of a file being written.
 *
 * @param slots where each attribute goes; one whose standard field is too narrow has two
 * @param descriptors those of the extra bytes
 * @param keepsExtraBytes whether every input has just these extra bytes
 */
record RecordLayout(
    int format, int length, List<Slot> slots, List<byte[]> descriptors, boolean keepsExtraBytes) {
  /**
   * A field, and the attribute that fills it.
   *
   * @param approximate whether it may round in silence, because another slot has the exact value
   */
  record Slot(String attribute, Field field, boolean approximate) {}

  /** The smallest format that holds all inputs, which for one LAS file is its own. */
  static int formatFor(ExportJob job) {
    Set<String> needed = new HashSet<>();
    boolean extended = false;
    for (ExportJob.Input input : job.inputs()) {
      if (input.origin() instanceof LasSource las) {
        extended |= las.header().pointFormat() >= PointFormats.FIRST_EXTENDED;
        needed.addAll(names(PointFormats.fields(las.header().pointFormat())));
      } else {
        extended = true;
        if (ColorDepth.isColored(input.source())) {
          needed.addAll(ColorDepth.CHANNELS);
          needed.addAll(Union.names(input.source().attributesNamed(List.of("nir"))));
        }
      }
    }
    int format = extended ? PointFormats.FIRST_EXTENDED : 0;
    while (!names(PointFormats.fields(format)).containsAll(needed)) {
      format++;
    }
    return format;
  }

  static List<String> names(List<Field> fields) {
    return fields.stream().map(Field::name).toList();
  }

  /** Lays out the inputs' attributes, given the values of those that may not fit their fields. */
  static RecordLayout of(
      ExportJob job, int format, Map<String, Spread> values, List<String> warnings) {
    List<Slot> slots = new ArrayList<>();
    Map<String, Attribute> extras = new LinkedHashMap<>();
    Union.of(job.sources()).forEach(attribute -> extras.put(attribute.name(), attribute));
    for (Field field : PointFormats.fields(format)) {
      Spread spread = values.get(field.name());
      if (spread == null || fits(spread, field)) {
        extras.remove(field.name());
        slots.add(new Slot(field.name(), field, false));
      } else {
        slots.add(new Slot(field.name(), stretched(field, spread, job), true));
      }
    }
    LasSource model = sharedExtraBytes(job, extras.keySet());
    if (model == null) {
      return withExtras(job, format, slots, extras.values(), warnings);
    }
    int shift = PointFormats.length(format) - PointFormats.length(model.header().pointFormat());
    for (Field field : model.extraBytes().fields()) {
      slots.add(new Slot(field.name(), field.placed(field.name(), field.at() + shift), false));
    }
    List<byte[]> descriptors =
        model.extraBytes().descriptors().stream().map(Descriptors::withoutRange).toList();
    return new RecordLayout(
        format, model.header().recordLength() + shift, slots, descriptors, true);
  }

  private static boolean fits(Spread spread, Field field) {
    if ((spread.isEmpty() && spread.allFinite) || field.stored().isFloat()) {
      return true;
    }
    // The scan angle, the one scaled field, is rounded to its steps with a warning.
    return spread.allFinite
        && (spread.places == 0 || field.isScaled())
        && spread.min / field.scale() >= ColumnEncoder.least(field)
        && spread.max / field.scale() <= ColumnEncoder.greatest(field);
  }

  /** Intensity has no unit, and from 0 to 1 or below 0 it would not survive rounding. */
  private static Field stretched(Field field, Spread spread, ExportJob job) {
    boolean mixed = job.inputs().stream().anyMatch(input -> input.origin() instanceof LasSource);
    if (mixed || !field.name().equals(Attributes.INTENSITY) || !(spread.max > spread.min)) {
      return field;
    }
    double step = (spread.max - spread.min) / ColumnEncoder.greatest(field);
    return new Field(field.name(), field.at(), field.stored(), 0, 0, step, spread.min, Double.NaN);
  }

  /** The first input, if all are LAS files with the same extra bytes, which hold just these. */
  private static @Nullable LasSource sharedExtraBytes(ExportJob job, Set<String> names) {
    Set<List<Field>> kinds = new HashSet<>();
    for (ExportJob.Input input : job.inputs()) {
      if (!(input.origin() instanceof LasSource las)) {
        return null;
      }
      kinds.add(
          las.extraBytes().fields().stream().map(field -> field.placed(field.name(), 0)).toList());
    }
    boolean shared =
        kinds.size() == 1 && names.equals(new HashSet<>(names(kinds.iterator().next())));
    return shared ? (LasSource) job.inputs().get(0).origin() : null;
  }

  private static RecordLayout withExtras(
      ExportJob job,
      int format,
      List<Slot> slots,
      Collection<Attribute> extras,
      List<String> warnings) {
    List<String> standard = names(PointFormats.fields(format));
    Set<String> taken = new HashSet<>(standard);
    List<byte[]> originals = new ArrayList<>();
    for (ExportJob.Input input : job.inputs()) {
      if (input.origin() instanceof LasSource las) {
        originals.addAll(las.extraBytes().descriptors());
      }
    }
    List<byte[]> descriptors = new ArrayList<>();
    int at = PointFormats.length(format);
    for (Attribute attribute : extras) {
      String name = attribute.name();
      boolean misfit = standard.contains(name);
      Field field =
          storage(attribute, job)
              .placed(Descriptors.fit(misfit ? "original_" + name : name, taken), at);
      if (misfit) {
        warnings.add(
            "the LAS field "
                + name
                + " cannot hold the values as they are, so it has an approximation; the exact ones are in the extra attribute "
                + field.name());
      } else if (!field.name().equals(name)) {
        warnings.add(
            "wrote the attribute "
                + Words.quote(name)
                + " as "
                + Words.quote(field.name())
                + ", since LAS names have at most 32 bytes");
      }
      slots.add(new Slot(name, field, false));
      descriptors.add(Descriptors.of(field, originals));
      at += field.size();
    }
    if (at - PointFormats.length(format) > LasHeader.MAX_EXTRA_BYTES) {
      throw new RelievoException(
          job.file().path()
              + ": the attributes take more than "
              + LasHeader.MAX_EXTRA_BYTES
              + " extra bytes a point; write PLY or CSV");
    }
    return new RecordLayout(format, at, slots, descriptors, false);
  }

  /** As the inputs store the attribute, if they agree; or else in a type that holds them all. */
  private static Field storage(Attribute attribute, ExportJob job) {
    Field plain = Field.plain(attribute.name(), 0, attribute.type());
    Set<Field> ways = new HashSet<>();
    for (ExportJob.Input input : job.inputs()) {
      if (!input.source().attributesNamed(List.of(attribute.name())).isEmpty()) {
        List<Field> stored =
            input.origin() instanceof LasSource las ? las.extraBytes().fields() : List.of();
        int index = names(stored).indexOf(attribute.name());
        ways.add(index < 0 ? plain : stored.get(index).placed(attribute.name(), 0));
      }
    }
    return ways.size() == 1 ? ways.iterator().next() : plain;
  }
}
