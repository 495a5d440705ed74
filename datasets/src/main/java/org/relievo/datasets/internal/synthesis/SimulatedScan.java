package org.relievo.datasets.internal.synthesis;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;

/** A source whose parts are simulated afresh each time they are read. */
public record SimulatedScan(
    String name,
    List<Attribute> attributes,
    long estimatedPoints,
    int partCount,
    PartSimulator scanner)
    implements PointSource {
  private static final Crs UTM_30_NORTH =
      new Crs(32630, "WGS 84 / UTM zone 30N", Unit.METRE, Unit.METRE, null);

  /** Generates the points of a part: the same ones on every call, from any thread. */
  public interface PartSimulator {
    void scan(int part, ScanOutput out);
  }

  @Override
  public String format() {
    return "simulated scan";
  }

  @Override
  public Crs crs() {
    return UTM_30_NORTH;
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    PointBatch batch =
        new PointBatch(attributesNamed(attributeNames), PointBatch.PREFERRED_CAPACITY);
    return (part, sink) -> {
      ScanOutput out = new ScanOutput(batch, sink);
      scanner.scan(Objects.checkIndex(part, partCount), out);
      out.flush();
    };
  }

  @Override
  public boolean isCheapToRead() {
    return false;
  }
}
