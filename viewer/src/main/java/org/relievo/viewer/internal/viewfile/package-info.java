/** What is kept of a scene: view files, the command line for a picture, and recent files. */
@NullMarked
package org.relievo.viewer.internal.viewfile;

import org.jspecify.annotations.NullMarked;
