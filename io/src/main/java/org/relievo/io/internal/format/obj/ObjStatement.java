package org.relievo.io.internal.format.obj;

import java.util.Locale;

/** The kinds of statement in an OBJ file. */
enum ObjStatement {
  VERTEX,
  TEXTURE_COORDINATE,
  NORMAL,
  FACE,
  LIBRARY,
  MATERIAL,
  /** A spline surface or curve, which is not drawn. */
  FREE_FORM,
  /** Valid, but of no consequence for points and faces. */
  IGNORED,
  UNKNOWN;

  static ObjStatement named(String keyword) {
    return switch (keyword.toLowerCase(Locale.ROOT)) {
      case "v" -> VERTEX;
      case "vt" -> TEXTURE_COORDINATE;
      case "vn" -> NORMAL;
      case "f", "fo" -> FACE;
      case "mtllib" -> LIBRARY;
      case "usemtl" -> MATERIAL;
      case "surf", "curv" -> FREE_FORM;
      case "o", "g", "s", "p", "l", "vp", "mg", "usemap", "maplib", "lod", "bevel" -> IGNORED;
      case "c_interp", "d_interp", "shadow_obj", "trace_obj", "ctech", "stech" -> IGNORED;
      case "cstype", "deg", "bmat", "step", "curv2", "parm", "trim", "hole" -> IGNORED;
      case "scrv", "sp", "end", "con" -> IGNORED;
      default -> UNKNOWN;
    };
  }
}
