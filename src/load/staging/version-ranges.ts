/**
 * SQL for the int8multirange of the `version_id`s that a query gives. Aggregating millions of one-number ranges is
 * slow, so they are first gathered into 64-bit words, of which only the incomplete ones are taken apart again.
 */
export function versionRanges(query: string): string {
  return `
    with words as materialized (
      select version_id >> 6 as word, bit_or(1::bigint << (version_id & 63)::int) as bits
      from (${query}) as versions
      group by 1
    ),
    ranges as (
      select int8range(word << 6, (word + 1) << 6) as ids from words where bits = -1
      union all
      select int8range((word << 6) + place, (word << 6) + place + 1)
      from words cross join generate_series(0, 63) as place
      where bits <> -1 and (bits >> place) & 1 = 1
    )
    select coalesce(range_agg(ids), '{}') as version_ids from ranges`;
}
