/** Reads Esri ASCII grids as point clouds. */
@NullMarked
package org.relievo.io.internal.format.grid;

import org.jspecify.annotations.NullMarked;
