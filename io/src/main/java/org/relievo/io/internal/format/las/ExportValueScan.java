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

/** The spread of a source's selected points, along each axis and in some attributes. */
record ExportValueScan(List<ValueStatistics> axes, Map<String, ValueStatistics> attributes) {
  static ExportValueScan of(PointSource source, Collection<String> names, ExportJob job) {
    ExportValueScan survey =
        new ExportValueScan(
            List.of(new ValueStatistics(), new ValueStatistics(), new ValueStatistics()),
            new LinkedHashMap<>());
    for (Attribute attribute : source.attributesNamed(names)) {
      survey.attributes.put(attribute.name(), new ValueStatistics());
    }
    job.workers()
        .forEach(
            source.partCount(),
            () -> source.reader(job.withFilterColumns(names)),
            (reader, part) -> {
              reader.read(part, batch -> survey.add(batch, job.filter().test().apply(batch)));
              job.progress().report("Measuring", part, source.partCount());
            });
    return survey;
  }

  private void add(PointBatch batch, IntPredicate selected) {
    double[][] positions = {batch.x(), batch.y(), batch.z()};
    int[] kept = new int[batch.size()];
    int count = 0;
    for (int i = 0; i < kept.length; i++) {
      if (selected.test(i)) {
        kept[count++] = i;
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      ValueStatistics valueStatistics = new ValueStatistics();
      for (int i = 0; i < count; i++) {
        valueStatistics.add(positions[axis][kept[i]]);
      }
      axes.get(axis).add(valueStatistics);
    }
    for (Map.Entry<String, ValueStatistics> entry : attributes.entrySet()) {
      Column column = batch.column(entry.getKey());
      ValueStatistics valueStatistics = new ValueStatistics();
      for (int i = 0; i < count; i++) {
        valueStatistics.add(column.get(kept[i]));
      }
      entry.getValue().add(valueStatistics);
    }
  }
}
