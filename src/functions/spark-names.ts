/** Spark's names and ours, as docs/functions.md has them at more length. */
const sparkNames = [
  ["extends Aggregator[IN, BUF, OUT]", "aggregator({ ... })"],
  ["zero, reduce, merge, finish", "the same"],
  ["bufferEncoder, outputEncoder", "the same, and optional"],
  ['spark.udf.register("f", udaf(agg))', "export const f = ..."],
  ["Encoders.scalaDouble, STRING", "Encoders.double, string"],
  ["Encoders.product[T], Encoders.bean", "Encoders.product({ ... })"],
  ["extends UserDefinedAggregateFunction", "userDefinedAggregateFunction({ ... })"],
  ["buffer(0), input.getDouble(0)", "buffer.sum, input.x"],
  ["udf((s: String) => ...)", "udf((s: string) => ...)"],
];

/** Lines that only these languages have. The first that matches counts. */
const languages: [string, RegExp][] = [
  ["Python", /^\s*(from \w[\w.]* import |def \w+\(.*\)( *->.*)?:\s*(#.*)?$|@(pandas_)?udf\b)/m],
  [
    "Java",
    /^\s*(@Override\b|import [a-z][\w.]+\.(\w+|\*);|public (static |final )*class \w|spark\.udf\(\))/m,
  ],
  [
    "Scala",
    /^\s*((override )?def \w|(case class|object|val) \w|import [a-z]\w*\.|spark\.udf\.register)/m,
  ],
];

/** For source that is no TypeScript: which of Spark's languages it is in, and our names for Spark's. */
export function otherLanguageHint(source: string): string | undefined {
  const [language] = languages.find(([, line]) => line.test(source)) ?? [];
  if (!language) return undefined;
  const table = sparkNames.map(([spark, ours]) => `  ${spark}  →  ${ours}`);
  return [
    `This looks like ${language}, and functions here are written in TypeScript. The steps stay as they are. Spark's names, and ours:`,
    ...table,
    "The gallery's myAverage is a whole example to start from.",
  ].join("\n");
}
