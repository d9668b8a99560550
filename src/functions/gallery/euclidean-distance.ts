import { Encoders, udf } from "foldbook";

const point = Encoders.array(Encoders.double);

// SQL lists arrive as arrays: euclideanDistance([1, 2], [3, 4]).
export const euclideanDistance = udf(
  (a: (number | null)[], b: (number | null)[]) => {
    if (a.length !== b.length) throw new Error("The two lists must be equally long.");
    if (a.includes(null) || b.includes(null)) return null;
    const gaps = a.map((x, i) => x! - b[i]!);
    const squares = gaps.reduce((sum, gap) => sum + gap ** 2, 0);
    // The squares of very large or very small gaps are beyond a number's range. hypot avoids them.
    const fits = squares > 1e-300 && squares < Infinity;
    return fits ? Math.sqrt(squares) : gaps.reduce((length, gap) => Math.hypot(length, gap), 0);
  },
  { inputEncoders: [point, point], outputEncoder: Encoders.double },
);
