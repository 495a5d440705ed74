package org.relievo.viewer.internal.settings;

import java.util.List;
import java.util.stream.Stream;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.io.internal.text.Words;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.AnnotationJson;

/** The type of {@code --annotation}. */
final class AnnotationList extends Types.Described<List<Annotation>> {
  private record Parsed(String text, List<Annotation> annotations) {}

  /** The window asks on every frame, and there may be thousands. */
  private volatile Parsed last = new Parsed("", List.of());

  AnnotationList() {
    super("JSON", "an annotation as a JSON object");
  }

  @Override
  public Kind kind() {
    return new Kind.Repeated(new Kind.FreeText());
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
              text, Stream.of(text.split(Settings.BETWEEN, -1)).map(AnnotationList::item).toList());
      last = known;
    }
    return known.annotations;
  }

  private static Annotation item(String line) {
    try {
      return AnnotationJson.read(JsonTree.parseLine(line));
    } catch (RelievoException e) {
      throw new UsageException("--annotation " + Words.quote(line) + ": " + e.getMessage());
    }
  }
}
