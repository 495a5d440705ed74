// Luma of encoded colour with premultiplied alpha.

// Rec. 601.
float luma(vec3 encoded) {
  return dot(encoded, vec3(0.299, 0.587, 0.114));
}

// Luma where the pixel is opaque. A transparent one is at -1, so that it differs from black too.
float lumaWithAlpha(vec4 encoded) {
  return luma(encoded.rgb) + (encoded.a - 1.0);
}
