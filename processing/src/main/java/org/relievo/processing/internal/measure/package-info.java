/** Annotations, and measuring their distances, angles, areas, volumes, sections and planes. */
@NullMarked
package org.relievo.processing.internal.measure;

import org.jspecify.annotations.NullMarked;
