import { aggregator, Encoders } from "foldbook";

// xx, yy and xy add up products of distances from the running means, so no digits are lost when
// the values are far from zero.
export const pearson = aggregator({
  zero: () => ({ count: 0, meanX: 0, meanY: 0, xx: 0, yy: 0, xy: 0 }),
  reduce(buffer, x: number, y: number) {
    const gapX = x - buffer.meanX;
    const gapY = y - buffer.meanY;
    buffer.count += 1;
    buffer.meanX += gapX / buffer.count;
    buffer.meanY += gapY / buffer.count;
    buffer.xx += gapX * (x - buffer.meanX);
    buffer.yy += gapY * (y - buffer.meanY);
    buffer.xy += gapX * (y - buffer.meanY);
    return buffer;
  },
  merge(a, b) {
    const count = a.count + b.count;
    if (count === 0) return a;
    const gapX = b.meanX - a.meanX;
    const gapY = b.meanY - a.meanY;
    const share = b.count / count;
    const weight = a.count * share;
    return {
      count,
      meanX: a.meanX + gapX * share,
      meanY: a.meanY + gapY * share,
      xx: a.xx + b.xx + gapX * gapX * weight,
      yy: a.yy + b.yy + gapY * gapY * weight,
      xy: a.xy + b.xy + gapX * gapY * weight,
    };
  },
  finish({ xx, yy, xy }) {
    if (xx === 0 || yy === 0) return null;
    // Of very large or very small values, the product is beyond a number's range.
    const fits = xx * yy > 1e-300 && xx * yy < Infinity;
    return xy / (fits ? Math.sqrt(xx * yy) : Math.sqrt(xx) * Math.sqrt(yy));
  },
  inputEncoders: [Encoders.double, Encoders.double],
  outputEncoder: Encoders.double,
});
