/** The one table of settings, from which flags, help and the reference page all come. */
@NullMarked
package org.relievo.viewer.internal.options;

import org.jspecify.annotations.NullMarked;
