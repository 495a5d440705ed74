package org.relievo.io.internal.format.export;

import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.export.Exporter.InputEncoder;
import org.relievo.io.internal.util.ByteArrayBuilder;

/** The {@link InputEncoder} of formats that need only a batch's columns, not raw records. */
public record ColumnInputEncoder(PointSource.Reader reader, BatchEncoder encoder)
    implements InputEncoder {
  /** Encodes a batch, and may modify it. */
  public interface BatchEncoder {
    void encode(PointBatch points, ByteArrayBuilder out);
  }

  public ColumnInputEncoder(ExportJob job, int input, List<String> columns, BatchEncoder encoder) {
    this(
        job.inputs().get(input).source().reader(job.inputs().get(input).withFilterColumns(columns)),
        encoder);
  }

  @Override
  public void read(int part, Consumer<ExportBatch> sink) {
    reader.read(part, batch -> sink.accept(new ExportBatch(batch)));
  }

  @Override
  public void encode(ExportBatch batch, ByteArrayBuilder out) {
    encoder.encode(batch.points(), out);
  }
}
