package org.relievo.processing.internal.features;

import java.util.List;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;

/** A scene and a job for a test. */
record FeatureContext(Scene scene, JobContext job) {
  FeatureContext(List<PointSource> sources, PointFilter filter, long memory, int threads) {
    this(
        new Scene(Layer.allOf(sources), null, WorkingFrame.of(null, false), null)
            .mapLayers(layer -> layer.withFilter(filter)),
        new JobContext(new Workers(threads), new MemoryBudget(memory), Progress.NONE));
  }

  DerivedSources derive(FeatureRequest request, PointMask excluded) {
    return DerivedSources.of(scene, job, request, excluded);
  }

  PointMask outliers(int k, double sigmas) {
    return StatisticalOutlierFilter.find(scene, job, k, sigmas);
  }
}
