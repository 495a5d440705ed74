/**
 * The engine behind the window. It loads layers in the background and draws them progressively: a
 * <em>preview</em> is a fast frame from a level of detail, shown while the view moves, and a
 * <em>still</em> is a full-quality frame, rendered once the view rests.
 */
@NullMarked
package org.relievo.viewer.internal.interactive;

import org.jspecify.annotations.NullMarked;
