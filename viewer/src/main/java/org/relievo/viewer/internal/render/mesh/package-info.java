/**
 * Prepares meshes for drawing, and rasterises their triangles on Java threads. {@link
 * org.relievo.viewer.internal.render.mesh.CpuMesh} lists the steps.
 */
@NullMarked
package org.relievo.viewer.internal.render.mesh;

import org.jspecify.annotations.NullMarked;
