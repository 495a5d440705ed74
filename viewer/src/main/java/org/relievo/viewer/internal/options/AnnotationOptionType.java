package org.relievo.viewer.internal.options;

import java.util.List;
import java.util.stream.Stream;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.AnnotationJson;

/** The type of {@code --annotation}. */
final class AnnotationOptionType extends OptionTypes.DescribedType<List<Annotation>> {
  private record Parsed(String text, List<Annotation> annotations) {}

  /** The window asks on every frame, and there may be thousands. */
  private volatile Parsed last = new Parsed("", List.of());

  AnnotationOptionType() {
    super("JSON", "an annotation as a JSON object");
  }

  @Override
  public OptionKind kind() {
    return new OptionKind.Repeated(new OptionKind.FreeText());
  }

  @Override
  public boolean repeats() {
    return true;
  }

  @Override
  public List<Annotation> parse(String text) {
    if (text.isEmpty()) {
      return List.of();
    }
    Parsed known = last;
    if (!known.text.equals(text)) {
      known =
          new Parsed(
              text,
              Stream.of(text.split(Settings.BETWEEN, -1)).map(AnnotationOptionType::item).toList());
      last = known;
    }
    return known.annotations;
  }

  private static Annotation item(String line) {
    try {
      return AnnotationJson.read(JsonTree.parseLine(line));
    } catch (RelievoException e) {
      throw new UsageException("--annotation " + StringUtils.quote(line) + ": " + e.getMessage());
    }
  }
}
