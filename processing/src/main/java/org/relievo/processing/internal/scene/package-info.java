/** Choosing points by class, return and place. Not a supported API. */
@NullMarked
package org.relievo.processing.internal.scene;

import org.jspecify.annotations.NullMarked;
