import { stringify } from "csv-stringify/sync";

/** A closed ring, 0.025 degrees on a side, from its south-west corner. */
export function square(west, south) {
  const [east, north] = [west, south].map((degrees) => Number((degrees + 0.025).toFixed(6)));
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
}

export function zonesGeoJson(zones) {
  const features = zones.map(({ id, borough = "Queens", polygons }, index) => ({
    type: "Feature",
    properties: { objectid: index + 1, location_id: id, zone: `Area ${id}`, borough },
    geometry:
      polygons.length === 1
        ? { type: "Polygon", coordinates: polygons[0] }
        : { type: "MultiPolygon", coordinates: polygons },
  }));
  return JSON.stringify({ type: "FeatureCollection", features });
}

/** Yellow trips in TLC's layout, or green ones with the prefix `lpep`. Each starts ten minutes after the one before. */
export function tripCsv(trips, prefix = "tpep") {
  const rows = trips.map(({ date = "2024-03-14", vendor = 2, from = 10, to = 20, total = 10.25, ...rest }, index) => {
    const time = (minutes) =>
      `${date} ${new Date(((10 * index + minutes) % 1440) * 60_000 + 7000).toISOString().slice(11, 19)}`;
    return {
      VendorID: vendor,
      [`${prefix}_pickup_datetime`]: time(0),
      [`${prefix}_dropoff_datetime`]: time(8),
      passenger_count: 1,
      trip_distance: 1.25,
      PULocationID: from,
      DOLocationID: to,
      total_amount: total,
      ...rest,
    };
  });
  return stringify(rows, { header: true });
}
