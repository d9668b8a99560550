import { openSource } from "./bytes/sniff.ts";
import type { FileSource, Opened } from "./bytes/source.ts";
import { type ZipMember, zipMembers } from "./bytes/zip.ts";
import { info, quoted, Tally, warning } from "./notices.ts";
import { inFile, Refusal } from "./refusal.ts";
import { allMembers, type ImportNotice, type NamedFile, type ReadOptions } from "./request.ts";

const documentName = /(^|\/)(readme|licen[cs]e|notice)[^/]*$|\.(pdf|docx?|html?|png|jpe?g)$/i;

/**
 * Opens a file, or the files inside it if it is a zip archive. Of those, the largest is read, with
 * all that are like it, unless the options name one.
 */
export async function openFile(
  file: NamedFile,
  options: ReadOptions,
  pace: FileSource["pace"],
): Promise<Opened> {
  const members = await inFile(file.name, () => zipMembers(file.blob));
  if (!members) {
    const source = await inFile(file.name, () => openSource(file, options, pace));
    return { sources: source ? [source] : [], notices: [] };
  }

  const wanted = await inFile(file.name, async () => wantedMembers(members, options));
  const archive = members.map(({ name }) => name);
  const opened = new Map<ZipMember, FileSource>();
  const empty = new Set<ZipMember>();
  const [largest] = wanted.toSorted((a, b) => b.unpackedSize - a.unpackedSize);
  for (const [index, member] of wanted.entries()) {
    const name = `${file.name}/${member.name}`;
    const itsPace: typeof pace = (share) =>
      pace(share === undefined ? share : (index + share) / wanted.length);
    const source = await inFile(name, () =>
      openSource({ name, blob: member.blob }, options, itsPace, member.packing).catch(
        (error: unknown) => {
          const needed = options.member !== undefined || haveLikeNames(member, largest);
          if (needed || !(error instanceof Refusal)) throw error;
        },
      ),
    );
    if (source) opened.set(member, { ...source, archive });
    else if (source === null) empty.add(member);
  }

  const { firstLine } = opened.get(largest) ?? {};
  const read = [...opened].filter(
    ([member, source]) =>
      options.member !== undefined ||
      haveLikeNames(member, largest) ||
      (source.format === "delimited" && source.firstLine === firstLine),
  );
  const taken = new Set(read.map(([member]) => member));
  const rest = members.filter((member) => !taken.has(member) && !empty.has(member));
  const tellsOfRest = options.member === undefined && rest.length > 0 && taken.size > 0;
  return {
    sources: read.map(([, source]) => source),
    notices: tellsOfRest ? [leftOutNotice(file.name, [...taken], rest)] : [],
  };
}

function wantedMembers(members: ZipMember[], { member }: ReadOptions): ZipMember[] {
  const data = members.filter(({ name }) => !documentName.test(name));
  if (member === undefined || member === allMembers) return data.length > 0 ? data : members;
  const named = members.filter(({ name }) => name === member);
  if (named.length > 0) return named;
  throw new Refusal(`has no file ${quoted(member)}. It has ${listOf(members)}.`);
}

/** As the parts of one table have: `part-0.csv` and `part-1.csv`, `access.log` and `access.log.2.gz`. */
function haveLikeNames(a: ZipMember, b: ZipMember): boolean {
  const stem = ({ name }: ZipMember): string =>
    name.replace(/=[^/]*\//g, "=/").replace(/[-_.]?\d+|\.(gz|zst)$/g, "");
  return stem(a) === stem(b);
}

function listOf(members: ZipMember[]): string {
  const names = new Tally<string>();
  names.addEach(members, ({ name }) => quoted(name));
  return names.list();
}

function leftOutNotice(archive: string, read: ZipMember[], rest: ZipMember[]): ImportNotice {
  const were = read.length === 1 ? "was" : "were";
  const message = `${listOf(read)} ${were} read. ${archive} also has ${listOf(rest)}.`;
  const others = rest.filter(({ name }) => !documentName.test(name));
  if (others.length === 0) return info(message);
  return warning(
    message,
    ...others
      .slice(0, 2)
      .map(({ name }) => ({ label: `Read ${quoted(name)}`, options: { member: name } })),
    { label: "Read all as one table", options: { member: allMembers } },
    ...(read.length > 1
      ? []
      : [{ label: `Keep ${quoted(read[0].name)}`, options: { member: read[0].name } }]),
  );
}
