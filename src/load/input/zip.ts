import { crc32 } from "node:zlib";
import { type Entry, openPromise } from "yauzl";
import { messageOf } from "../../errors.js";
import { Refusal } from "../refusal.js";
import { isHidden } from "./file-names.js";
import { createInput, type Input } from "./input.js";
import { WORKBOOK_REFUSAL } from "./kinds.js";
import type { Scratch } from "./scratch.js";

/** The files in a zip archive, in name order. Each is unpacked only when needed, and never under its own name. */
export async function inputsInZip(archive: Input, scratch: Scratch): Promise<Input[]> {
  const file = await archive.file();
  try {
    return (await listEntries(file)).map((entry) =>
      createInput({
        name: `${archive.name}/${entry.fileName}`,
        path: archive.path,
        size: entry.uncompressedSize,
        stamp: archive.stamp,
        isIncidental: true,
        file: () => scratch.save(unpack(file, entry)),
      }),
    );
  } catch (error) {
    // Raised when the file is opened, along with the refusals of other files.
    return [createInput({ ...archive, file: () => Promise.reject(error) })];
  }
}

async function listEntries(file: string): Promise<Entry[]> {
  const entries: Entry[] = [];
  try {
    for await (const entry of (await openPromise(file)).eachEntry()) entries.push(entry);
  } catch (error) {
    throw damaged(error);
  }
  if (entries.some(({ fileName }) => /^(\[Content_Types]\.xml|mimetype|xl\/workbook\.xml)$/.test(fileName))) {
    throw new Refusal(WORKBOOK_REFUSAL);
  }
  if (entries.some((entry) => entry.isEncrypted())) throw new Refusal("it has a password. Unpack it first.");
  // Windows' and macOS's tar write names such as ./crashes.csv.
  const isShown = (name: string) => name.split("/").every((part) => part === "." || !isHidden(part));
  const files = entries.filter(({ fileName }) => !fileName.endsWith("/") && isShown(fileName));
  if (files.length === 0) throw new Refusal("the archive is empty. Download it again.");
  return files.sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
}

async function* unpack(file: string, entry: Entry): AsyncGenerator<Buffer> {
  const zip = await openPromise(file, { autoClose: false });
  try {
    let checksum = 0;
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error("wrong checksum");
  } catch (error) {
    throw damaged(error);
  } finally {
    zip.close();
  }
}

function damaged(error: unknown): Refusal {
  const cause = messageOf(error).split(". ")[0];
  return new Refusal(`the zip archive is truncated or damaged (${cause}). Download it again.`);
}
