package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.FileSource;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.NonFinitePoints;

/** Streams a text cloud from disk, part by part. */
final class TableSource extends FileSource {

  private final TextFile text;
  final TableLayout layout;

  /** Reports that wait for the earlier parts, without which their line numbers are unknown. */
  private final Map<Integer, TableReadReport> waiting = new TreeMap<>();

  private final TableReadReport report = new TableReadReport();
  private int partsJoined;

  TableSource(InputFile file, TextFile text, TableLayout layout) {
    super(file);
    this.text = text;
    this.layout = layout;
  }

  @Override
  protected Reader rawReader(Collection<String> attributeNames) {
    TablePartReader reader = new TablePartReader(text, layout, attributesNamed(attributeNames));
    return (part, sink) -> addReport(part, reader.read(part, sink));
  }

  private synchronized void addReport(int part, TableReadReport found) {
    if (part >= partsJoined) {
      waiting.put(part, found);
    }
    for (TableReadReport next; (next = waiting.remove(partsJoined)) != null; partsJoined++) {
      report.append(next);
    }
    if (partsJoined == partCount()) {
      if (report.points == 0) {
        throw file.error("no row holds a whole point; copy or export the file again");
      }
      NonFinitePoints.requireSomeFinite(file, report.nonFinite, report.points, List.of());
    }
  }

  @Override
  protected synchronized List<String> defects() {
    List<String> warnings = new ArrayList<>(layout.warnings());
    long first = layout.preamble().declaredPoints();
    long declared = (long) (first + report.declaredPoints);
    if (first >= 0 && partsJoined == partCount() && declared != report.points) {
      String note = declared > report.points ? "; it may be cut off" : ", which were all read";
      warnings.add("the file declares " + declared + " points but holds " + report.points + note);
    }
    report.report(warnings);
    return warnings;
  }

  synchronized List<String> omissionWarnings() {
    List<String> warnings = new ArrayList<>();
    layout.omittedColumns().report(warnings);
    report.pointNames.report("left out a point's name that is not a number", warnings);
    return warnings;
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
    return (long) Math.ceil(text.characters() / layout.rowPattern().meanBytes());
  }

  @Override
  public int partCount() {
    return text.partCount();
  }
}
