const envelope = (source, data) => JSON.stringify({ data, timestamp: "2019-06-01T12:00:00Z", source });

export function bikeMessage(trip_id, start_time = "2019-05-01 08:10:00", more = {}) {
  return envelope("bike-streamer", {
    trip_id,
    duration_seconds: 600,
    start_time,
    stop_time: start_time,
    start_station: { id: 3, name: "Elm Sq", latitude: 42.35, longitude: -71.08 },
    end_station: { id: 4, name: "Oak Sq", latitude: 0, longitude: 0 },
    bike_id: 77,
    user_type: "Subscriber",
    birth_year: 1990,
    gender: 1,
    ...more,
  });
}

export function taxiMessage(trip_id, datetime = "2019-05-01 08:20:00", surge_multiplier = 1, precip_intensity = 0) {
  return envelope("taxi-streamer", {
    trip_id,
    datetime,
    pickup_location: "Fenway",
    dropoff_location: "Back Bay",
    cab_type: "Lyft",
    product: { id: "lyft_line", name: "Shared" },
    price: 10.5,
    distance: 1.4,
    surge_multiplier,
    location: { latitude: 42.35, longitude: -71.06 },
    weather_snapshot: {
      temperature: 50,
      apparent_temperature: 47.5,
      summary: precip_intensity ? " Rain " : " Clear ",
      precip_intensity,
      humidity: 0.6,
      wind_speed: 8,
    },
  });
}

export function weatherMessage(datetime = "2019-05-01T12:54:00", temperature = "+0056,1") {
  return envelope("weather-streamer", {
    station: "72509014739",
    datetime,
    source: "7",
    location: { latitude: 42.36, longitude: -71.01, elevation: 3.7 },
    station_info: { name: "LOGAN, MA US", report_type: "FM-15" },
    observations: {
      wind: "160,1,N,0046,1",
      ceiling: "99999,9,9,N",
      visibility: "016000,1,9,9",
      temperature,
      dew_point: "-0011,3",
      sea_level_pressure: "10132,1",
    },
  });
}

export function crashMessage(dispatch_ts = "2019-05-01 08:40:00+00", mode_type = "mv", street = "ELM ST") {
  const place = { xstreet1: "OAK ST", xstreet2: null, x_cord: 770000.5, y_cord: 2950000.5, lat: 42.34, long: -71.07 };
  return envelope("accident-streamer", { dispatch_ts, mode_type, location_type: "Street", street, ...place });
}

export const jsonLines = (messages) => `${messages.join("\n")}\n`;

/** A checksum of each table in gold_boston, apart from the broker's timestamp, which a file does not have. */
export async function bostonGold(project) {
  const tables = await project.query("select tablename from pg_tables where schemaname = 'gold_boston' order by 1");
  const queries = tables.map(
    ({ tablename }) =>
      `select '${tablename}' as name, count(*), sum(hashtextextended((to_jsonb(t) - 'broker_at')::text, 0))
       from gold_boston.${tablename} as t`,
  );
  return project.query(`${queries.join(" union all ")} order by name`);
}

/** Builds Boston's models alone. */
export const BOSTON_MODELS = { select: ["+*boston*"] };
