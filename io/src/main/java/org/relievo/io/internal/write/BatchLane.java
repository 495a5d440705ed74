package org.relievo.io.internal.write;

import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;

/** A lane for a format that is written from columns alone. */
public record BatchLane(PointSource.Reader reader, Encoder encoder) implements Export.Lane {
  /** Encodes a batch, which it may change. */
  public interface Encoder {
    void encode(PointBatch points, Bytes out);
  }

  public BatchLane(ExportJob job, int input, List<String> columns, Encoder encoder) {
    this(job.inputs().get(input).source().reader(job.withSelected(columns)), encoder);
  }

  @Override
  public void read(int part, Consumer<Block> sink) {
    reader.read(part, batch -> sink.accept(new Block(batch)));
  }

  @Override
  public void encode(Block block, Bytes out) {
    encoder.encode(block.points(), out);
  }
}
