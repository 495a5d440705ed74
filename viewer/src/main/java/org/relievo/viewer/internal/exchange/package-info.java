/** Annotations to and from the files of GIS and CAD programs. */
@NullMarked
package org.relievo.viewer.internal.exchange;

import org.jspecify.annotations.NullMarked;
