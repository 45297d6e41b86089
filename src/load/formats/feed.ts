import { MAX_RECORD_BYTES, recordTooLong } from "../limits.js";
import { lineEnd, nextLine } from "./spans.js";

/** Takes whole records from the start of `bytes`, and says how many bytes they took up. */
export interface Splitter {
  /** The line on which the first record not yet taken starts. */
  readonly line: number;
  take(bytes: Buffer, isLast: boolean): number;
}

/** Feeds chunks to a splitter, each after what it left of the last, so that a cut may fall anywhere. */
export async function* feed(chunks: AsyncIterable<Buffer>, splitter: Splitter, skipBytes = 0): AsyncGenerator<void> {
  let rest: Buffer = Buffer.alloc(0);
  let toSkip = skipBytes;
  for await (const whole of chunks) {
    const chunk = whole.subarray(toSkip);
    toSkip -= whole.length - chunk.length;
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    rest = bytes.subarray(splitter.take(bytes, false));
    if (rest.length > MAX_RECORD_BYTES) throw recordTooLong(splitter.line);
    yield;
  }
  splitter.take(rest, true);
  yield;
}

export type OnRecord = (line: number, text: string) => void;

/** One record for each line that is not blank. */
export class LineSplitter implements Splitter {
  line = 1;

  constructor(private readonly onRecord: OnRecord) {}

  take(bytes: Buffer, isLast: boolean): number {
    let start = 0;
    while (start < bytes.length) {
      const end = lineEnd(bytes, start);
      const next = nextLine(bytes, end);
      if (next === bytes.length && !isLast) break;
      const text = bytes.toString("utf8", start, end);
      if (/[^\s\p{Cc}]/u.test(text)) this.onRecord(this.line, text);
      this.line++;
      start = next;
    }
    return start;
  }
}
