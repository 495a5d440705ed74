package org.relievo.io.internal.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.mesh.NonFinitePoints;
import org.relievo.io.internal.text.TextFile;

/** A text cloud, read from disk part by part. */
final class TableCloud implements PointSource {
  private final InputFile file;
  private final TextFile text;
  private final Layout layout;

  /** Lines are numbered through the file, so a part's findings wait for those before it. */
  private final Map<Integer, Findings> waiting = new TreeMap<>();

  private final Findings findings = new Findings();
  private int partsJoined;

  TableCloud(InputFile file, TextFile text, Layout layout) {
    this.file = file;
    this.text = text;
    this.layout = layout;
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    PartReader reader = new PartReader(text, layout, attributesNamed(attributeNames));
    return (part, sink) -> record(part, reader.read(part, sink));
  }

  private synchronized void record(int part, Findings found) {
    if (part >= partsJoined) {
      waiting.put(part, found);
    }
    for (Findings next; (next = waiting.remove(partsJoined)) != null; partsJoined++) {
      findings.append(next);
    }
    if (partsJoined == partCount()) {
      if (findings.points == 0) {
        throw file.error("no row holds a whole point; copy or export the file again");
      }
      NonFinitePoints.requireSomeFinite(file, findings.nonFinite, findings.points, List.of());
    }
  }

  @Override
  public synchronized List<String> warnings() {
    List<String> warnings = new ArrayList<>(layout.warnings());
    long first = layout.preamble().declaredPoints();
    long declared = (long) (first + findings.declaredPoints);
    if (first >= 0 && partsJoined == partCount() && declared != findings.points) {
      warnings.add(
          "the file declares "
              + declared
              + " points but holds "
              + findings.points
              + (declared > findings.points ? "; it may be cut off" : ", which were all read"));
    }
    findings.report(warnings);
    return warnings;
  }

  synchronized List<String> omissions() {
    List<String> warnings = new ArrayList<>();
    layout.omissions().report(warnings);
    findings.pointNames.report("left out a point's name that is not a number", warnings);
    return warnings;
  }

  @Override
  public String name() {
    return file.path().toString();
  }

  @Override
  public String format() {
    return layout.describe();
  }

  @Override
  public List<Attribute> attributes() {
    return layout.attributes();
  }

  @Override
  public @Nullable Crs crs() {
    return layout.crs();
  }

  @Override
  public long estimatedPoints() {
    return (long) Math.ceil(text.characters() / layout.shape().meanBytes());
  }

  @Override
  public int partCount() {
    return text.partCount();
  }

  @Override
  public boolean isCheapToRead() {
    return false;
  }

  @Override
  public void close() {
    file.close();
  }
}
