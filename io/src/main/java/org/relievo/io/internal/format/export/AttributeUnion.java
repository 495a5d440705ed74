package org.relievo.io.internal.format.export;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.relievo.io.Attribute;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.StringUtils;

/** Combines the attributes of several sources that are written to one file. */
public final class AttributeUnion {
  private static final int MAX_LISTED = 24;

  private AttributeUnion() {}

  /** Lists each attribute once, in order of appearance, with a type that holds all its values. */
  public static List<Attribute> of(List<PointSource> sources) {
    Map<String, Attribute> union = new LinkedHashMap<>();
    for (PointSource source : sources) {
      for (Attribute attribute : source.attributes()) {
        union.merge(attribute.name(), attribute, AttributeUnion::wider);
      }
    }
    return List.copyOf(union.values());
  }

  private static Attribute wider(Attribute one, Attribute other) {
    if (one.type() == other.type()) {
      return one;
    }
    boolean ints = one.type().fitsInt() && other.type().fitsInt();
    return new Attribute(one.name(), ints ? Attribute.Type.INT32 : Attribute.Type.FLOAT64);
  }

  public static List<String> names(List<Attribute> attributes) {
    return attributes.stream().map(Attribute::name).toList();
  }

  /** Warns of filled-in values, once per group of sources that lack the same attributes. */
  public static List<String> fillWarnings(
      List<PointSource> sources, List<String> written, Function<String, String> filler) {
    Map<List<String>, List<String>> lacking = new LinkedHashMap<>();
    for (PointSource source : sources) {
      List<String> missing = new ArrayList<>(written);
      missing.removeAll(new HashSet<>(names(source.attributes())));
      if (!missing.isEmpty()) {
        lacking.computeIfAbsent(missing, unused -> new ArrayList<>()).add(source.name());
      }
    }
    List<String> warnings = new ArrayList<>();
    lacking.forEach(
        (missing, files) -> {
          Map<String, List<String>> byValue = new TreeMap<>();
          for (String name : missing) {
            byValue.computeIfAbsent(filler.apply(name), unused -> new ArrayList<>()).add(name);
          }
          List<String> fills = new ArrayList<>();
          byValue.forEach((value, names) -> fills.add(joinNames(names) + " with " + value));
          String others =
              files.size() == 1 ? " lacks" : " and " + (files.size() - 1) + " more lack";
          String filled = " attributes of other inputs; filled in " + String.join(", and ", fills);
          warnings.add(files.get(0) + others + filled);
        });
    return warnings;
  }

  /** Joins names for a message, shortening a long list. */
  public static String joinNames(Collection<String> names) {
    return StringUtils.joinLimited(names, MAX_LISTED);
  }
}
