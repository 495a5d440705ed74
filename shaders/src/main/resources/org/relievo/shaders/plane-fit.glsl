// Weighted least squares for depth over pixel offsets. A plain weighted mean leans toward the side
// that has more weight, which would curl every slope at its edges.

struct Fit {
  vec4 first;  // The sums of x, y, z and 1.
  vec4 second; // Of xx, yy, xz and yz.
  float sumXy; // Of xy.
};

void addToFit(inout Fit fit, vec3 point, float weight) {
  vec3 weighted = weight * point;
  fit.first += vec4(weighted, weight);
  fit.second += weighted.xyxy * point.xyzz;
  fit.sumXy += weighted.x * point.y;
}

// The plane's z at x = y = 0. Damping flattens the plane where the samples are too few, or too much
// in line, to fix its slope. It is relative to their mean squared offset plus minSpread.
float fittedDepth(Fit fit, float damping, float minSpread) {
  vec3 mean = fit.first.xyz / fit.first.w;
  vec4 second = fit.second / fit.first.w;
  vec2 spread = second.xy - mean.xy * mean.xy + damping * (second.x + second.y + minSpread);
  float covariance = fit.sumXy / fit.first.w - mean.x * mean.y;
  vec2 trend = second.zw - mean.xy * mean.z;
  vec2 slope = (spread.yx * trend - covariance * trend.yx)
      / (spread.x * spread.y - covariance * covariance);
  return mean.z - dot(slope, mean.xy);
}
