// SQL for sets of version ids as an int8multirange. Aggregating millions of one-number ranges is slow, so the ids are
// first gathered into 64-bit words, of which only the incomplete ones are taken apart again.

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
      select int8range((word << 6) + place, (word << 6) + place + 1)
      from words cross join generate_series(0, 63) as place
      where bits <> -1 and (bits >> place) & 1 = 1
    )
    select coalesce(range_agg(ids), '{}') as version_ids from ranges`;
}

/** The set of the `version_id`s that a query gives. */
export function versionRanges(query: string): string {
  return rangesOfWords(`select ${wordAndBits("version_id")} from (${query}) as versions group by 1`);
}
