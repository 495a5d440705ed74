/** Plane fits, volumes and sections, from points that are streamed in coordinates with z up. */
@NullMarked
package org.relievo.processing.internal.measure;

import org.jspecify.annotations.NullMarked;
