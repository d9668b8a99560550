import { Encoders, userDefinedAggregateFunction } from "foldbook";

// The older form changes its buffer in place, and sees NULLs.
export const maxLength = userDefinedAggregateFunction({
  inputSchema: { text: Encoders.string },
  bufferSchema: { longest: Encoders.int },
  dataType: Encoders.int,
  deterministic: true,
  initialize(buffer) {
    buffer.longest = 0;
  },
  update(buffer, input) {
    // SQL counts characters. A string's own length would count "😀" as two.
    buffer.longest = Math.max(buffer.longest, [...(input.text ?? "")].length);
  },
  merge(buffer, other) {
    buffer.longest = Math.max(buffer.longest, other.longest);
  },
  evaluate: (buffer) => buffer.longest,
});
