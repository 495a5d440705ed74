/** The values of annotations, from the original points, each with its unit. */
@NullMarked
package org.relievo.viewer.internal.measure;

import org.jspecify.annotations.NullMarked;
