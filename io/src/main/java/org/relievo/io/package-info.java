/**
 * Reads point clouds and meshes. {@link org.relievo.io.Sources} opens a file as a {@link
 * org.relievo.io.PointSource}, which delivers its points in {@link org.relievo.io.PointBatch}es.
 *
 * <p>This finds the highest point of a scan, without holding the scan in memory:
 *
 * <pre>{@code
 * double[] highest = {Double.NEGATIVE_INFINITY};
 * try (PointSource source = Sources.open(Path.of("scan.laz"))) {
 *   PointSource.Reader reader = source.reader(List.of());
 *   for (int part = 0; part < source.partCount(); part++) {
 *     reader.read(part, batch -> {
 *       for (int i = 0; i < batch.size(); i++) {
 *         highest[0] = Math.max(highest[0], batch.z()[i]);
 *       }
 *     });
 *   }
 *   source.warnings().forEach(System.err::println);
 * }
 * }</pre>
 *
 * <p>Subpackages named {@code internal} are not a supported API.
 */
@NullMarked
package org.relievo.io;

import org.jspecify.annotations.NullMarked;
