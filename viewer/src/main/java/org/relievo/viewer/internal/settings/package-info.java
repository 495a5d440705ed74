/** The one table of settings, from which flags, help and the reference page all come. */
@NullMarked
package org.relievo.viewer.internal.settings;

import org.jspecify.annotations.NullMarked;
