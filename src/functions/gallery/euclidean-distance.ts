import { Encoders, udf } from "foldbook";

const point = Encoders.array(Encoders.double);

// SQL lists arrive as arrays: euclideanDistance([1, 2], [3, 4]).
export const euclideanDistance = udf(
  (a: (number | null)[], b: (number | null)[]) => {
    if (a.length !== b.length) throw new Error("The two lists must be equally long.");
    if (a.includes(null) || b.includes(null)) return null;
    return Math.sqrt(a.reduce((sum: number, x, i) => sum + (x! - b[i]!) ** 2, 0));
  },
  { inputEncoders: [point, point], outputEncoder: Encoders.double },
);
