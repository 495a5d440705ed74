/** Saved scenes: view files, the equivalent command line, and the list of recent files. */
@NullMarked
package org.relievo.viewer.internal.viewfile;

import org.jspecify.annotations.NullMarked;
