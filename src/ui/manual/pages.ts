import readme from "../../../README.md?raw";

export interface ManualPage {
  /** Such as `sql.md`. */
  file: string;
  title: string;
  source: string;
}

const sources = import.meta.glob<string>("../../../docs/*.md", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** A page's row in the README's table of them. One that it leaves out comes last. */
function placeOf({ file }: ManualPage): number {
  const place = readme.indexOf(`(docs/${file})`, readme.indexOf("## Manual"));
  return place < 0 ? readme.length : place;
}

export const manualPages: ManualPage[] = Object.entries(sources)
  .map(([path, source]) => ({
    file: path.split("/").at(-1)!,
    source,
  }))
  .map((page) => ({ ...page, title: /^# (.*)/.exec(page.source)?.[1] ?? page.file }))
  .sort((a, b) => placeOf(a) - placeOf(b));

/** The page and the heading that a link such as `sql.md#joins` leads to, if it leads to a page. */
export function manualPlace(href: string): { page: ManualPage; heading?: string } | undefined {
  const [file, heading] = href.split("#");
  const page = manualPages.find((it) => it.file === file);
  return page && { page, heading };
}
