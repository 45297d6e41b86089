import { plural } from "../../text.js";

type Figure = number | null | undefined;

/** A missing figure, or a share of nothing, is a dash and never a zero. */
function formatter(options: Intl.NumberFormatOptions): (value: Figure) => string {
  const { format } = new Intl.NumberFormat("en-US", options);
  return (value) => (typeof value === "number" && Number.isFinite(value) ? format(value).replace("-", "−") : "–");
}

const places = (digits: number) => ({ minimumFractionDigits: digits, maximumFractionDigits: digits });
const DOLLARS = { style: "currency", currency: "USD" } as const;

export const count = formatter(places(0));
export const tenths = formatter(places(1));
export const hundredths = formatter(places(2));
export const percent = formatter({ style: "percent", ...places(1) });
export const dollars = formatter({ ...DOLLARS, ...places(0) });
export const shortDollars = formatter({ ...DOLLARS, notation: "compact", maximumSignificantDigits: 3 });
export const change = formatter({ style: "percent", signDisplay: "exceptZero", ...places(0) });

/** As many decimals as the size of the figure calls for. */
export function rate(value: Figure): string {
  const size = Math.abs(value ?? 0);
  return (size >= 100 ? count : size >= 10 ? tenths : hundredths)(value);
}

/** A share for a sentence: whole, unless that would read as none or all. */
export function share(part: number, whole: number): string {
  const exact = (100 * part) / whole;
  if (exact > 0 && exact < 1) return "under 1%";
  return exact > 99 && exact < 100 ? "over 99%" : `${count(exact)}%`;
}

const dateFormatter = (options: Intl.DateTimeFormatOptions) => (iso: string) =>
  new Date(iso).toLocaleDateString("en-GB", { ...options, timeZone: "UTC" });

export const day = dateFormatter({ day: "numeric", month: "long", year: "numeric" });
export const month = dateFormatter({ month: "long", year: "numeric" });

export function clock(hour: number): string {
  return `${String(hour).padStart(2, "0")}:00`;
}

/** The police write streets in capitals, which are slow to read. */
export function streetName(name: string): string {
  return name.replace(
    /(?<![\w'])(?!(?:FDR|BQE|RFK|JFK)\b)[A-Z][A-Z']+\b/g,
    (word) => word[0] + word.slice(1).toLowerCase(),
  );
}

/** `persons_injured` is "Persons injured". */
export function words(name: string): string {
  return name.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
}

export function crashCount(crashes: number): string {
  return plural(crashes, "crash", "crashes");
}
