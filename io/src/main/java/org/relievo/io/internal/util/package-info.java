/**
 * Small tools that every module shares: threads, progress, memory budget, bounding boxes and safe
 * output files.
 */
@NullMarked
package org.relievo.io.internal.util;

import org.jspecify.annotations.NullMarked;
