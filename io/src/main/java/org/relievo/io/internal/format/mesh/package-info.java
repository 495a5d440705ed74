/** What the mesh formats share: polygon triangulation, materials and textures. */
@NullMarked
package org.relievo.io.internal.format.mesh;

import org.jspecify.annotations.NullMarked;
