import { Encoders, udf } from "foldbook";

// A scalar function has no buffer: one row in, one value out. NULL in gives NULL out.
export const shout = udf((text: string) => text.toUpperCase(), {
  inputEncoders: [Encoders.string],
  outputEncoder: Encoders.string,
});
