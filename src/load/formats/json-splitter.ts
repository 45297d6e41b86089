import { formatCount } from "../../text.js";
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COMMA,
  CR,
  LF,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
} from "../ascii.js";
import { MAX_JSON_DEPTH, nestedTooDeep } from "../limits.js";
import { Refusal } from "../refusal.js";
import type { OnRecord, Splitter } from "./feed.js";

/** Where the records are: in a top-level array, one after another, or in the array under a top-level object's key. */
export type JsonContainer = "array" | "sequence" | { readonly key: string };

/** Cuts a JSON document of any size into its records, by following strings and brackets. */
export class JsonSplitter implements Splitter {
  line = 1;
  private depth = 0;
  private isInContainer: boolean;
  private isAtKey = false;
  private readonly recordDepth: number;

  constructor(
    private readonly container: JsonContainer,
    private readonly onRecord: OnRecord,
  ) {
    this.isInContainer = container === "sequence";
    this.recordDepth = container === "sequence" ? 0 : container === "array" ? 1 : 2;
  }

  take(bytes: Buffer, isLast: boolean): number {
    let at = 0;
    while (at < bytes.length) {
      const byte = bytes[at] as number;
      const isRecord = this.isInContainer && byte > SPACE && byte !== COMMA && byte !== CLOSE_BRACKET;
      const end = isRecord || byte === QUOTE ? this.findValueEnd(bytes, at) : at + 1;
      if (end > bytes.length || (end === bytes.length && !isLast)) break;
      if (isRecord) this.onRecord(this.line, bytes.toString("utf8", at, end));
      else if (byte > SPACE) this.passOver(bytes, at, end);
      for (; at < end; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) this.line++;
    }
    if (isLast && (at < bytes.length || this.depth > 0)) {
      throw new Refusal(
        `the JSON is truncated, or has a stray quote or bracket, from line ${formatCount(this.line)}. Download it again.`,
      );
    }
    return at;
  }

  /** Follows the document around the records. */
  private passOver(bytes: Buffer, start: number, end: number): void {
    const byte = bytes[start];
    if (this.depth === 0 && byte !== COMMA && byte !== (this.container === "array" ? OPEN_BRACKET : OPEN_BRACE)) {
      throw new Refusal(`line ${formatCount(this.line)} has text after the end of the JSON. Remove it.`);
    }
    if (byte === QUOTE) {
      this.isAtKey =
        typeof this.container === "object" && bytes.toString("utf8", start + 1, end - 1) === this.container.key;
    } else if (byte === OPEN_BRACKET || byte === OPEN_BRACE) {
      if (++this.depth > MAX_JSON_DEPTH) throw nestedTooDeep(this.line);
      const isNamed = this.container === "array" || this.isAtKey;
      this.isInContainer = isNamed && byte === OPEN_BRACKET && this.depth === this.recordDepth;
    } else if (byte === CLOSE_BRACKET || byte === CLOSE_BRACE) {
      this.depth--;
      this.isInContainer = false;
    }
  }

  /** Past the end of `bytes` if the value is not complete. */
  private findValueEnd(bytes: Buffer, start: number): number {
    let depth = 0;
    for (let at = start; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
        if (depth === 0) return at + 1;
      } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
        if (++depth > MAX_JSON_DEPTH) throw nestedTooDeep(this.line);
      } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
        if (depth === 0) return Math.max(at, start + 1);
        if (--depth === 0) return at + 1;
      } else if (depth === 0 && (byte === COMMA || byte === LF)) return at;
    }
    return bytes.length + 1;
  }
}
