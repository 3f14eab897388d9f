// Vectors are arrays, and a matrix is 16 numbers, row by row.

export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const plus = (a, b) => a.map((value, i) => value + b[i]);
export const minus = (a, b) => a.map((value, i) => value - b[i]);
export const times = (k, a) => a.map((value) => k * value);
export const mix = (a, b, t) => a.map((value, i) => value + t * (b[i] - value));
export const cross = (a, b) => [1, 2, 0].map((i) => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);
export const length = (a) => Math.hypot(...a);
export const unit = (a) => times(1 / length(a), a);
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

export const row = (m, r) => m.slice(4 * r, 4 * r + 4);
export const apply = (m, p) => [0, 1, 2, 3].map((r) => dot(p, row(m, r)));
export const divide = (p) => [p[0] / p[3], p[1] / p[3], p[2] / p[3]];

// Gauss-Jordan elimination with partial pivoting.
export function inverse(m) {
  const rows = [0, 1, 2, 3].map((r) => [...row(m, r), ...[0, 1, 2, 3].map((c) => +(c === r))]);
  for (let c = 0; c < 4; ++c) {
    rows.push(...rows.splice(c).sort((a, b) => Math.abs(b[c]) - Math.abs(a[c])));
    rows[c] = times(1 / rows[c][c], rows[c]);
    for (let r = 0; r < 4; ++r) {
      if (r !== c) rows[r] = minus(rows[r], times(rows[r][c], rows[c]));
    }
  }
  return rows.flatMap((both) => both.slice(4));
}

// Applies a matrix to a flat list of x, y, z, with w = 1. The result has `rows` numbers for each.
export function applyToAll(m, points, rows) {
  const result = new Float64Array((points.length / 3) * rows);
  for (let i = 0, at = 0; i < points.length; i += 3) {
    for (let r = 0; r < 4 * rows; r += 4) {
      result[at++] =
        m[r] * points[i] + m[r + 1] * points[i + 1] + m[r + 2] * points[i + 2] + m[r + 3];
    }
  }
  return result;
}
