import { crc32, deflateRawSync } from "node:zlib";

/** A zip archive of `{ name: content }`. */
export function zip(files) {
  const locals = [];
  const directory = [];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(data);
    const facts = [short(20, 0, 8, 0, 0x21), long(crc32(data), packed.length, data.length), short(name.length, 0)];
    const local = Buffer.concat([long(0x04034b50), ...facts, name, packed]);
    directory.push(Buffer.concat([long(0x02014b50), short(20), ...facts, short(0, 0, 0), long(0, offset), name]));
    locals.push(local);
    offset += local.length;
  }
  const end = [long(0x06054b50), short(0, 0, locals.length, locals.length)];
  return Buffer.concat([...locals, ...directory, ...end, long(Buffer.concat(directory).length, offset), short(0)]);
}

const short = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const long = (...values) => Buffer.from(Uint32Array.from(values).buffer);
