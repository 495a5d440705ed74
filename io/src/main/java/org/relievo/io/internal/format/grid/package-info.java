/** ESRI ASCII grids, read as clouds. Not a supported API. */
@NullMarked
package org.relievo.io.internal.format.grid;

import org.jspecify.annotations.NullMarked;
