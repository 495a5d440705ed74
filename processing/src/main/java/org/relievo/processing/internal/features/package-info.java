/** Attributes that come from a point's surroundings, for clouds of any size. */
@NullMarked
package org.relievo.processing.internal.features;

import org.jspecify.annotations.NullMarked;
