/** Simulated scans and meshes, from {@link org.relievo.datasets.Datasets}. */
@NullMarked
package org.relievo.datasets;

import org.jspecify.annotations.NullMarked;
