import { nestedTooDeep } from "../limits.js";
import { Refusal } from "../refusal.js";
import { feed, LineSplitter, type OnRecord, type Splitter } from "./feed.js";
import { JsonRecords } from "./json-records.js";
import { JsonSplitter } from "./json-splitter.js";
import { isNestedTooDeep } from "./json-values.js";
import { SAMPLE_ROWS, type Table, type Text } from "./table.js";

const WRAPPED_RECORDS = /"(features|data|records|results|rows|items)"\s*:\s*\[\s*[{\]]/;

export function looksLikeJson(start: string): boolean {
  return /^\s*(\[\s*([[{\]]|$)|\{\s*(["'}]|$))/.test(start);
}

/** A JSON array, JSON Lines, GeoJSON, or an object that wraps an array of records. */
export async function jsonTable(text: Text): Promise<Table> {
  const start = text.head.toString("utf8", 0, 2 ** 16);
  if (/^\s*\[?\s*\{\s*u?'/.test(start)) {
    throw new Refusal(
      "it is not JSON but a printed Python value, with single quotes. Write it with json.dump, not str or print.",
    );
  }
  const split = splitterFor(start);
  const records = new JsonRecords();
  let count = 0;
  const sampler = split((_, record) => {
    records.addToSample(record);
    count++;
  });
  for await (const _ of feed(text.read(), sampler)) if (count >= SAMPLE_ROWS) break;
  if (count === 0) throw new Refusal("it is empty: the JSON holds no records. Check the export.");
  if (records.sample.length === 0) {
    throw new Refusal("its records are not valid JSON objects. Export an array of objects, or one object a line.");
  }
  return tableOf(records, (send) => feed(text.read(), split(send)));
}

/** JSON messages that did not come from a file. Each one's `line` is its position in the batch, from 1. */
export function messagesTable(messages: readonly string[]): Table {
  const records = new JsonRecords();
  for (const message of messages) records.addToSample(message);
  return tableOf(records, async function* (send) {
    for (const [index, message] of messages.entries()) send(index + 1, message);
    yield;
  });
}

function tableOf(records: JsonRecords, split: (send: OnRecord) => AsyncIterable<void>): Table {
  return {
    header: [...records.header],
    sample: async () => records.sample,
    read(sink) {
      sink.header([...records.header]);
      return split((line, record) => records.send(sink, line, record));
    },
  };
}

function splitterFor(start: string): (onRecord: OnRecord) => Splitter {
  if (isNestedTooDeep(start.split(/[\r\n]/, 1)[0] ?? "")) throw nestedTooDeep(1);
  if (/^\s*\[/.test(start)) return (onRecord) => new JsonSplitter("array", onRecord);
  const key = WRAPPED_RECORDS.exec(start)?.[1];
  if (key) return (onRecord) => new JsonSplitter({ key }, onRecord);
  // Cutting at line ends, where that works, keeps one broken record from taking others with it.
  const isOneALine = /^\{.*\}[ \t]*$/m.test(start) && !/^\s*\{.*\}[ \t]*\{/.test(start);
  return (onRecord) => (isOneALine ? new LineSplitter(onRecord) : new JsonSplitter("sequence", onRecord));
}
