/**
 * Simulated scans and meshes with known geometry, for demonstrations, tests and benchmarks.
 *
 * <p>Each method of {@link org.relievo.datasets.Datasets} returns a {@link
 * org.relievo.io.PointSource} that can be used like an open file. Nothing is downloaded.
 *
 * <pre>{@code
 * PointSource landscape = Datasets.airborne(3_000_000, 1); // points, seed
 * }</pre>
 */
@NullMarked
package org.relievo.datasets;

import org.jspecify.annotations.NullMarked;
