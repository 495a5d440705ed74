/**
 * Reads TIFF and BigTIFF. {@link org.relievo.io.internal.image.tiff.TiffTags} are the directory of
 * one image, whose strips or tiles a {@link org.relievo.io.internal.image.tiff.TiffRaster} decodes.
 */
@NullMarked
package org.relievo.io.internal.image.tiff;

import org.jspecify.annotations.NullMarked;
