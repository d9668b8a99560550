import { BlobReader, type FileEntry, ZipReader } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { Inflate } from "fflate";
import { isInDeltaLog, refuseUnreadTables } from "../folders/table-folders.ts";
import { damaged, Refusal } from "../refusal.ts";
import type { NamedFile } from "../request.ts";
import { checkUnpackedSize, crc32, decompress, type Packing } from "./unpack.ts";

/** A file in a zip archive. Its name is its path there, and its blob a slice of the archive. */
export interface ZipMember extends NamedFile {
  packing: Packing;
  unpackedSize: number;
}

const [stored, deflated] = [0, 8];
const localHeaderSize = 30;
const unpackIt = "Unpack it and add the files inside.";

/** Workbooks and other office documents are zips too. */
const documentPart = /^(\[Content_Types\]\.xml|content\.xml|mimetype|xl\/work|Index\/.*\.iwa)/;
/** What macOS and Spark add: `__MACOSX/`, `.DS_Store`, `_SUCCESS`. */
const bookkeeping = /(^|\/)(\.[^./]|_SUCCESS|_started|_committed|_(common_)?metadata|__MACOSX)/;

/** The files of a zip archive, in order of name. Undefined for any other file. */
export async function zipMembers(blob: Blob): Promise<ZipMember[] | undefined> {
  const start = await blob.slice(0, localHeaderSize + 20).arrayBuffer();
  const text = new TextDecoder("latin1").decode(start);
  if (!text.startsWith("PK\x03\x04") && !text.startsWith("PK\x05\x06")) return undefined;
  const firstName = text.slice(localHeaderSize);
  if (documentPart.test(firstName) || /^(_rels|docProps|xl)\//.test(firstName)) return undefined;

  const entries = await listFiles(blob);
  const paths = entries.map(({ filename }) => filename);
  if (paths.some((path) => documentPart.test(path))) return undefined;
  refuseUnreadTables(paths);
  if (paths.some(isInDeltaLog)) {
    throw new Refusal("holds a Delta table. Unpack it and load its folder.");
  }
  const files = entries.filter(({ filename }) => !bookkeeping.test(filename));
  const total = files.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
  checkUnpackedSize(blob.size, total);
  files.sort((a, b) => a.filename.localeCompare(b.filename, "en", { numeric: true }));
  return Promise.all(files.map((entry) => memberOf(blob, entry)));
}

async function listFiles(blob: Blob): Promise<FileEntry[]> {
  const options = { useWebWorkers: false, filenameValidation: "tolerant" } as const;
  try {
    const entries = await new ZipReader(new BlobReader(blob), options).getEntries();
    return entries.filter((entry) => !entry.directory);
  } catch (error) {
    throw damaged("a zip archive", error);
  }
}

async function memberOf(zip: Blob, entry: FileEntry): Promise<ZipMember> {
  const { filename, offset, compressionMethod } = entry;
  if (entry.encrypted) throw new Refusal(`is locked with a password. ${unpackIt}`);
  if (compressionMethod !== stored && compressionMethod !== deflated) {
    throw new Refusal(`is a zip archive that is packed by a rare method. ${unpackIt}`);
  }
  const header = new DataView(await zip.slice(offset, offset + localHeaderSize).arrayBuffer());
  if (header.byteLength < localHeaderSize) throw damaged("a zip archive", "a file is missing");
  // The lengths of the name and the extra field end the header (APPNOTE.TXT, section 4.3.7).
  const start = offset + localHeaderSize + header.getUint16(26, true) + header.getUint16(28, true);
  return {
    name: filename,
    blob: zip.slice(start, start + entry.compressedSize),
    packing: packingOf(entry),
    unpackedSize: entry.uncompressedSize,
  };
}

function packingOf({ signature, uncompressedSize, compressionMethod }: FileEntry): Packing {
  return {
    name: "zip",
    async *unpack(chunks, packed) {
      let [checksum, size] = [0, 0];
      try {
        const unpacked =
          compressionMethod === stored
            ? chunks
            : decompress(chunks, packed.size, (emit) => new Inflate(emit));
        for await (const bytes of unpacked) {
          // The limits were checked against the stated size.
          if ((size += bytes.length) > uncompressedSize) throw new Error("larger than stated");
          checksum = crc32(bytes, checksum);
          yield bytes;
        }
        if (checksum >>> 0 !== signature) throw new Error("wrong checksum");
      } catch (error) {
        throw damaged("a packed file", error);
      }
    },
  };
}
