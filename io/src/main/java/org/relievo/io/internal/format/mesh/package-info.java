/** What mesh formats share: polygons, materials and textures. Not a supported API. */
@NullMarked
package org.relievo.io.internal.format.mesh;

import org.jspecify.annotations.NullMarked;
