package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.PointBatch;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.export.AttributeUnion;
import org.relievo.io.internal.format.export.ColorDepth;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.ExportJob.ExportInput;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.StringUtils;

/** The point record layout of a LAS file being written. */
final class LasRecordLayout {
  /**
   * An output field, and the attribute that fills it.
   *
   * @param approximate whether it may round without a warning, as the exact value can be recovered
   */
  record FieldMapping(String attribute, LasField field, boolean approximate) {}

  /** The field of each attribute. One that does not fit its standard field has two. */
  final List<FieldMapping> mappings = new ArrayList<>();

  /** Whether every input has exactly the output's extra bytes. */
  final boolean keepsExtraBytes;

  final List<byte[]> descriptors = new ArrayList<>();
  final int format;
  int length;

  /** Lays out the inputs' attributes, given statistics of those that may not fit their fields. */
  LasRecordLayout(
      ExportJob job,
      int format,
      boolean copc,
      Map<String, ValueStatistics> values,
      List<String> warnings) {
    List<LasSource> lasInputs = lasInputs(job);
    this.format = format;
    length = LasPointFormats.length(format);
    Map<String, Attribute> extras = new LinkedHashMap<>();
    AttributeUnion.of(job.sources()).forEach(attribute -> extras.put(attribute.name(), attribute));
    for (LasField field : LasPointFormats.fields(format)) {
      ValueStatistics statistics = values.get(field.name());
      if (statistics == null || fits(statistics, field)) {
        extras.remove(field.name());
        // COPC must store the whole degrees of old scan angles in finer steps, which loses nothing.
        boolean finerSteps = copc && statistics == null && field.isScaled();
        mappings.add(new FieldMapping(field.name(), field, finerSteps));
      } else {
        LasField stored = lasInputs.isEmpty() ? rescaleIntensity(field, statistics) : field;
        mappings.add(new FieldMapping(field.name(), stored, true));
      }
    }
    keepsExtraBytes =
        lasInputs.size() == job.inputs().size() && shareExtraBytes(lasInputs, extras.keySet());
    if (!keepsExtraBytes) {
      addExtras(job, extras.values(), warnings);
      return;
    }
    LasSource first = lasInputs.get(0);
    for (LasField field : first.extraBytes.fields()) {
      mappings.add(new FieldMapping(field.name(), field.copyAs(field.name(), length), false));
      length += field.size();
    }
    first.extraBytes.descriptors().forEach(kept -> descriptors.add(ExtraBytes.withoutRange(kept)));
  }

  static List<LasSource> lasInputs(ExportJob job) {
    return job.inputs().stream()
        .map(ExportInput::original)
        .filter(LasSource.class::isInstance)
        .map(LasSource.class::cast)
        .toList();
  }

  /**
   * The smallest point format that holds all inputs. A single LAS input keeps its format, except in
   * COPC, which has only formats 6 to 8.
   */
  static int formatFor(ExportJob job, boolean copc) {
    Set<String> needed = new HashSet<>();
    boolean extended = copc;
    for (ExportInput input : job.inputs()) {
      if (input.original() instanceof LasSource las) {
        extended =
            extended
                || las.header.pointFormat() >= LasPointFormats.FIRST_EXTENDED
                || (las.header.minorVersion() == 0 && hasWideClasses(las, job));
        needed.addAll(LasPointFormats.names(las.header.pointFormat()));
      } else {
        extended = true;
        if (ColorDepth.hasColors(input.source())) {
          needed.addAll(StandardAttributes.COLORS);
          needed.addAll(AttributeUnion.names(input.source().attributesNamed(List.of("nir"))));
        }
      }
    }
    if (copc) {
      needed.retainAll(LasPointFormats.names(CopcPointWriter.LAST_FORMAT));
    }
    int format = extended ? LasPointFormats.FIRST_EXTENDED : 0;
    while (!LasPointFormats.names(format).containsAll(needed)) {
      format++;
    }
    return format;
  }

  /** Whether a LAS 1.0 file has classes that later versions of its point format cannot hold. */
  private static boolean hasWideClasses(LasSource las, ExportJob job) {
    AtomicBoolean wide = new AtomicBoolean();
    Consumer<PointBatch> sink =
        batch -> {
          int[] classes = batch.column(Attributes.CLASSIFICATION).ints();
          if (Arrays.stream(classes, 0, batch.size()).max().orElse(0)
              > LasPointFormats.MAX_LEGACY_CLASS) {
            wide.set(true);
          }
        };
    job.workers()
        .forEach(
            las.partCount(),
            () -> las.reader(List.of(Attributes.CLASSIFICATION)),
            (reader, part) -> reader.read(part, sink));
    return wide.get();
  }

  private static boolean fits(ValueStatistics statistics, LasField field) {
    if ((statistics.isEmpty() && statistics.allFinite) || field.storedType().isFloat()) {
      return true;
    }
    // The scan angle, the one scaled field, is rounded to its steps with a warning.
    return statistics.allFinite
        && (statistics.decimalPlaces == 0 || field.isScaled())
        && statistics.min / field.scale() >= field.minValue()
        && statistics.max / field.scale() <= field.maxValue();
  }

  /** Stretches intensity, which has no unit, since rounding would ruin any values below 1. */
  private static LasField rescaleIntensity(LasField field, ValueStatistics values) {
    if (!field.name().equals(Attributes.INTENSITY) || !(values.max > values.min)) {
      return field;
    }
    return field.scaled((values.max - values.min) / field.maxValue(), values.min);
  }

  /** Whether the inputs have the same extra bytes, with exactly these names. */
  private static boolean shareExtraBytes(List<LasSource> inputs, Set<String> names) {
    Set<List<LasField>> variants = new HashSet<>();
    for (LasSource las : inputs) {
      variants.add(las.extraBytes.fields().stream().map(old -> old.copyAs(old.name(), 0)).toList());
    }
    return variants.size() == 1
        && names.equals(new HashSet<>(LasField.names(variants.iterator().next())));
  }

  private void addExtras(ExportJob job, Collection<Attribute> extras, List<String> warnings) {
    List<String> standard = LasPointFormats.names(format);
    Set<String> taken = new HashSet<>(standard);
    List<byte[]> originals = new ArrayList<>();
    lasInputs(job).forEach(las -> originals.addAll(las.extraBytes.descriptors()));
    for (Attribute attribute : extras) {
      String name = attribute.name();
      boolean isStandard = standard.contains(name);
      String unique = ExtraBytes.uniqueName(isStandard ? "original_" + name : name, taken);
      LasField field = storage(attribute, job).copyAs(unique, length);
      if (isStandard) {
        String cause = "the LAS field " + name + " cannot hold the values as they are";
        String outcome = "so it has an approximation; the exact ones are in the extra attribute ";
        warnings.add(cause + ", " + outcome + unique);
      } else if (!unique.equals(name)) {
        String change = StringUtils.quote(name) + " as " + StringUtils.quote(unique);
        warnings.add("wrote the attribute " + change + ", since LAS names have at most 32 bytes");
      }
      mappings.add(new FieldMapping(name, field, false));
      descriptors.add(ExtraBytes.descriptorOf(field, originals));
      length += field.size();
    }
    if (length - LasPointFormats.length(format) > LasHeader.MAX_EXTRA_BYTES) {
      String size = "more than " + LasHeader.MAX_EXTRA_BYTES + " extra bytes a point";
      throw new RelievoException(
          job.file().path() + ": the attributes take " + size + "; write PLY or CSV");
    }
  }

  /** An attribute's storage: that of the inputs if they agree, or a type that holds them all. */
  private static LasField storage(Attribute attribute, ExportJob job) {
    LasField plain = LasField.plain(attribute.name(), 0, attribute.type());
    Set<LasField> variants = new HashSet<>();
    for (ExportInput input : job.inputs()) {
      if (!input.source().attributesNamed(List.of(attribute.name())).isEmpty()) {
        List<LasField> stored =
            input.original() instanceof LasSource las ? las.extraBytes.fields() : List.of();
        int index = LasField.names(stored).indexOf(attribute.name());
        variants.add(index < 0 ? plain : stored.get(index).copyAs(attribute.name(), 0));
      }
    }
    return variants.size() == 1 ? variants.iterator().next() : plain;
  }
}
