/** Where a raster lies on the earth, and the files that say so. */
@NullMarked
package org.relievo.io.internal.geo;

import org.jspecify.annotations.NullMarked;
