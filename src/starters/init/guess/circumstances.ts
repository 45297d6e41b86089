import { type Column, shareOf } from "../survey/column.js";
import * as headers from "../vocabulary/headers.js";
import { CONDITION_WORDS, LOCATION_TYPES, ROAD_USERS, SURFACE_WORDS, WEATHER_WORDS } from "../vocabulary/values.js";
import { asCount, asFlag, isCount, isYesOrNo } from "./count-columns.js";
import type { Draft } from "./draft.js";
import { caseOf, literal, meaningOf, translations } from "./sql.js";

const BETWEEN_STREETS = " (&|@|/|AND|and|AT|at) ";
const BETWEEN_JUNCTIONS = " (BETWEEN|between|BTWN|btwn) ";

/** Maps the first of these columns that holds words. */
function mapWords(draft: Draft, target: string, columns: readonly Column[], note?: string): Column | undefined {
  const column = columns.find(({ isWords }) => isWords);
  if (column) draft.map(target, draft.useText(column), [column], note);
  return column;
}

/** Returns the columns that name the streets. */
export function guessStreets(draft: Draft): Column[] {
  // A few values that recur are kinds of road, and not names.
  const names = (patterns: readonly RegExp[]) =>
    draft
      .named(patterns)
      .filter(
        (column) =>
          !isYesOrNo(column) &&
          (column.distinct.length > 12 || column.values.length < 200 || /name/.test(column.words)),
      );
  const street = mapWords(draft, "street", names(headers.STREETS));
  const cross = mapWords(
    draft,
    "cross_street",
    names(headers.CROSS_STREETS),
    "A crash with two streets is taken to be at their intersection, unless its location_type says otherwise. " +
      "If this is only the nearest street, give location_type as 'mid-block' for the crashes away from it.",
  );
  const address = mapWords(
    draft,
    "address",
    names(headers.ADDRESSES).filter(({ values }) => !/^(\{|\(|POINT)/.test(values[0] ?? "")),
  );
  if (address && !cross && shareOf(address.values, (value) => new RegExp(BETWEEN_STREETS).test(value)) > 0.2) {
    const name = draft.nameOf(address);
    const condition = `${name} ~ '${BETWEEN_STREETS}' and ${name} !~ '${BETWEEN_JUNCTIONS}'`;
    draft.map(
      "intersection",
      `case\n  when ${condition}\n    then regexp_replace(${name}, '${BETWEEN_STREETS}', ' & ', 'g')\nend`,
      [address],
      'An address that joins two streets with "&", "and" or the like is taken to be their intersection.',
    );
  }
  if (!street && !address) draft.leaveOut("street", "No street name was found.");
  const junction = draft.named(headers.JUNCTIONS).find((column) => {
    const kinds = new Set(translations(column, LOCATION_TYPES).map(([, kind]) => kind));
    return column.tally && kinds.size > 1 && (column.isWords || isYesOrNo(column));
  });
  if (junction)
    draft.map("location_type", caseOf(draft.use(junction), translations(junction, LOCATION_TYPES)), [junction]);
  return [street, cross, address].filter((column) => column !== undefined);
}

export function areaColumns(draft: Draft): Column[] {
  return draft.named([...headers.AREAS.map(([, pattern]) => pattern), ...headers.POSTAL_CODES]);
}

/** A town that differs among the rows of one crash is where each person lives. */
export function guessArea(draft: Draft, isOfTheCrash: (column: Column) => boolean): void {
  const areas = headers.AREAS.flatMap(([label, pattern]) =>
    draft
      .named([pattern])
      .filter(isOfTheCrash)
      .filter(
        (column) => column.values.length > column.sample.length / 2 && (column.isWords || /Ward|District/.test(label)),
      )
      .map((column) => ({ label, column })),
  );
  const isDivided = ({ column }: (typeof areas)[number]) => column.distinct.length > 1;
  const area = areas.filter(isDivided).find(({ column }) => column.isWords) ?? areas.find(isDivided) ?? areas[0];
  if (area) {
    draft.map("area", draft.useText(area.column, area.column.isNumeric ? { code: true } : {}), [area.column]);
    draft.publisher.area_label = area.label;
  }
  const [code] = draft.named(headers.POSTAL_CODES).filter(isOfTheCrash);
  if (code)
    draft.map("postal_code", draft.useText(code, /zip/.test(code.words) ? { digits: 5 } : { code: true }), [code]);
}

export function guessConditions(draft: Draft): void {
  const holding = (header: RegExp, words: RegExp) =>
    draft.named([header]).filter(({ values }) => shareOf(values, (value) => words.test(value.toLowerCase())) > 0.5);
  mapWords(draft, "weather", holding(headers.WEATHER, WEATHER_WORDS));
  mapWords(draft, "road_condition", holding(headers.ROAD_SURFACE, CONDITION_WORDS));
  mapWords(draft, "road_surface", holding(headers.ROAD_SURFACE, SURFACE_WORDS));
}

/** `isOfTheCrash` is false of a column that describes only its own row's vehicle or person. */
export function guessParticipants(draft: Draft, isOfTheCrash: (column: Column) => boolean): void {
  const named = (patterns: readonly RegExp[]) => draft.named(patterns).filter(isOfTheCrash);
  const [mode] = named(headers.MODES);
  for (const user of ["pedestrian", "cyclist"] as const) {
    const column = named(headers.INVOLVES[user]).find((column) => isYesOrNo(column) || isCount(column));
    const values = mode?.distinct.filter((value) => meaningOf(value, ROAD_USERS) === user) ?? [];
    if (column) {
      const sql =
        isYesOrNo(column) && !column.isNumeric ? asFlag(draft, column).use() : `${asCount(draft, column).use()} > 0`;
      draft.use(column, draft.staged.get(column)?.type, { if_missing: undefined });
      draft.map(`involves_${user}`, sql, [column]);
    } else if (mode && values.length > 0) {
      draft.map(`involves_${user}`, `${draft.use(mode)} in (${values.map(literal).join(", ")})`, [mode]);
    }
  }
  for (const place of [1, 2, 3, 4, 5]) mapWords(draft, `vehicle_type_${place}`, named(headers.vehicleTypes(place)));
  for (const place of [1, 2, 3, 4, 5]) mapWords(draft, `contributing_factor_${place}`, named(headers.factors(place)));
}
