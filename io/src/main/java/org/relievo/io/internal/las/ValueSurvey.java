package org.relievo.io.internal.las;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.write.ExportJob;

/** The spread of a source's selected points, along each axis and in some attributes. */
record ValueSurvey(List<Spread> axes, Map<String, Spread> attributes) {
  static ValueSurvey of(PointSource source, Collection<String> names, ExportJob job) {
    ValueSurvey survey =
        new ValueSurvey(List.of(new Spread(), new Spread(), new Spread()), new LinkedHashMap<>());
    for (Attribute attribute : source.attributesNamed(names)) {
      survey.attributes.put(attribute.name(), new Spread());
    }
    job.workers()
        .forEach(
            source.partCount(),
            () -> source.reader(job.withSelected(names)),
            (reader, part) -> {
              reader.read(part, batch -> survey.add(batch, job.selection().test().apply(batch)));
              job.meter().report(part, source.partCount());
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
      Spread spread = new Spread();
      for (int i = 0; i < count; i++) {
        spread.add(positions[axis][kept[i]]);
      }
      axes.get(axis).add(spread);
    }
    for (Map.Entry<String, Spread> entry : attributes.entrySet()) {
      Column column = batch.column(entry.getKey());
      Spread spread = new Spread();
      for (int i = 0; i < count; i++) {
        spread.add(column.get(kept[i]));
      }
      entry.getValue().add(spread);
    }
  }
}
