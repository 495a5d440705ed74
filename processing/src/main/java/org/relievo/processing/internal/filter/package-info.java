/** Choosing points by class, return and place. Not a supported API. */
@NullMarked
package org.relievo.processing.internal.filter;

import org.jspecify.annotations.NullMarked;
