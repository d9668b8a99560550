export const addAsFile =
  "To read a file, add it to the notebook or give it with --data, and query its table.";

const writeAsExport = "To write a file, export the result, or use --output.";

const waysOut: Record<string, string | undefined> = {
  json:
    "The JSON functions here are ->, ->>, json_extract, json_extract_string, json_array_length, " +
    "json_keys, json_type, json_valid and get_json_object. To make JSON, cast a value: value::JSON.",
  icu: "Time zones work with AT TIME ZONE. The collations here are NOCASE, NOACCENT and NFC.",
  httpfs: `Nothing is downloaded here. ${addAsFile}`,
};

const fromExtension =
  /^(.+?) (?:with name )?["']([^]*)["'] (?:is not in the catalog|does not exist), but it exists in the (\w+) extension/;

/** DuckDB's message, with the way out here in place of any advice to install or load an extension. */
export function withoutExtensionAdvice(message: string): string {
  const [, sort, name, extension] = fromExtension.exec(message) ?? [];
  if (extension) {
    const readsFiles = sort === "Table Function" && /^(read|parquet)_|_scan$/.test(name);
    const wayOut = readsFiles
      ? addAsFile
      : sort === "Copy Function"
        ? writeAsExport
        : waysOut[extension];
    return (
      `${sort} ${name} belongs to DuckDB's ${extension} extension, which Foldbook does not have. ` +
      (wayOut ?? "Work it out in another tool, and add the result as a file.")
    );
  }
  const [, path] = /^Cannot access (?:file|directory) (".*")/.exec(message) ?? [];
  if (path)
    return `SQL cannot open ${path}, nor any file or address. ${addAsFile} ${writeAsExport}`;
  if (message.includes("required extension 'icu'")) {
    return "This cannot be done to a TIMESTAMPTZ here. Make it a TIMESTAMP first, with AT TIME ZONE.";
  }
  const advises =
    /^Loading external extensions|^Extension|(INSTALL|LOAD) \w+['"]?(;| first)|requires the .*extension|install the extension/;
  return advises.test(message) && /extension/i.test(message)
    ? `Foldbook has no DuckDB extensions, and cannot add any. JSON and time zones work without them. ${addAsFile}`
    : message;
}
