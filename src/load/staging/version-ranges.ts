// SQL for sets of version ids as an int8multirange. Aggregating millions of one-number ranges is slow, so the ids are
// first gathered into 64-bit words, of which only the incomplete ones are taken apart again, into runs.

const STARTS_OF_RUNS = "bits & ~(bits << 1)";
// A right shift copies the sign bit, which has to be cleared.
const ENDS_OF_RUNS = "bits & ~((bits >> 1) & ~(1::bigint << 63))";

function placesOf(mask: string): string {
  return `array(select place from generate_series(0, 63) as place where ((${mask}) >> place) & 1 = 1 order by place)`;
}

/** Two select-list entries, for a query that is grouped by the first. */
export function wordAndBits(versionId: string): string {
  return `${versionId} >> 6 as word, bit_or(1::bigint << (${versionId} & 63)::int) as bits`;
}

export function rangesOfWords(query: string): string {
  return `
    with words as materialized (${query}),
    ranges as (
      select int8range(word << 6, (word + 1) << 6) as ids from words where bits = -1
      union all
      select int8range((word << 6) + first, (word << 6) + last + 1)
      from words cross join unnest(${placesOf(STARTS_OF_RUNS)}, ${placesOf(ENDS_OF_RUNS)}) as runs (first, last)
      where bits <> -1
    )
    select coalesce(range_agg(ids), '{}') as version_ids from ranges`;
}

/** The set of the `version_id`s that a query gives. */
export function versionRanges(query: string): string {
  return rangesOfWords(`select ${wordAndBits("version_id")} from (${query}) as versions group by 1`);
}
