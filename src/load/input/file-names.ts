import { basename } from "node:path";

/** Dot files, what Office, macOS, Windows and Spark leave behind, and downloads still under way. */
export function isHidden(name: string): boolean {
  return /^(\.|~\$|__MACOSX$|_SUCCESS$|Thumbs\.db$|desktop\.ini$)|(\.(part|partial|crdownload|tmp)|~)$/i.test(name);
}

/** A file with such a name must load or be refused. Any other in a folder is a note, unless it proves to be data. */
export function isNamedAsData(name: string): boolean {
  const isNote = /^(readme|licen[cs]e|notes?|manifest)\b/i.test(basename(name));
  return !isNote && /\.([ctp]sv|(nd|geo)?jsonl?|parquet|gz|zip|xls[xmb]?|ods|bz2|xz|zst|7z|rar|tar|tgz)$/i.test(name);
}
