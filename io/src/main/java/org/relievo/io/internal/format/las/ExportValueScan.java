package org.relievo.io.internal.format.las;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.export.ExportJob;

/** The first pass of a LAS export: statistics of the selected points' axes and attributes. */
record ExportValueScan(List<ValueStatistics> axes, Map<String, ValueStatistics> attributes) {
  static ExportValueScan of(ExportJob.ExportInput input, Collection<String> names, ExportJob job) {
    PointSource source = input.source();
    ExportValueScan scan =
        new ExportValueScan(
            List.of(new ValueStatistics(), new ValueStatistics(), new ValueStatistics()),
            new LinkedHashMap<>());
    for (Attribute attribute : source.attributesNamed(names)) {
      scan.attributes.put(attribute.name(), new ValueStatistics());
    }
    job.workers()
        .forEach(
            source.partCount(),
            () -> source.reader(input.withFilterColumns(names)),
            (reader, part) -> {
              reader.read(part, batch -> scan.add(batch, input.filter().test().apply(batch)));
              job.progress().report("Measuring", part, source.partCount());
            });
    return scan;
  }

  private void add(PointBatch batch, IntPredicate selected) {
    double[][] positions = {batch.x(), batch.y(), batch.z()};
    int[] indices = new int[batch.size()];
    int count = 0;
    for (int i = 0; i < indices.length; i++) {
      if (selected.test(i)) {
        indices[count++] = i;
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      ValueStatistics statistics = new ValueStatistics();
      for (int i = 0; i < count; i++) {
        statistics.add(positions[axis][indices[i]]);
      }
      axes.get(axis).add(statistics);
    }
    for (Map.Entry<String, ValueStatistics> entry : attributes.entrySet()) {
      Column column = batch.column(entry.getKey());
      ValueStatistics statistics = new ValueStatistics();
      for (int i = 0; i < count; i++) {
        statistics.add(column.get(indices[i]));
      }
      entry.getValue().add(statistics);
    }
  }
}
