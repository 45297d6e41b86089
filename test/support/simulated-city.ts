import { Random } from "../../src/demo/random.js";
import { crashCsv } from "./crashes.js";
import { isdCsv, RAIN } from "./weather.js";

const CORNERS = 500;
const TREATED = 100;
const START = Date.UTC(2018, 0, 1);
const CHANGED = Date.UTC(2020, 0, 15);
const DAY_MS = 86_400_000;

/**
 * Four years of crashes, which halve citywide in 2020. The corners with the worst 2019 are then treated in turn with
 * something that prevents 30% of crashes and with something that does nothing.
 */
export function simulatedCity(seed) {
  const random = new Random(seed);
  const corners = Array.from({ length: CORNERS }, (_, index) => {
    const yearly = 4 * random.gamma(8);
    const times = Array.from({ length: random.poisson(4 * yearly) }, () => START + random.below(1461) * DAY_MS);
    return {
      place: {
        street: `${index + 1} STREET`,
        latitude: 40.6 + (index % 25) / 250,
        longitude: -73.99 + Math.floor(index / 25) / 200,
      },
      times: times.filter((time) => new Date(time).getUTCFullYear() < 2020 || random.chance(0.5)),
    };
  });
  const in2019 = ({ times }) => times.filter((time) => new Date(time).getUTCFullYear() === 2019).length;
  corners.sort((a, b) => in2019(b) - in2019(a));
  const typeOf = (rank) => (rank < TREATED ? ["Works", "Does nothing"][rank % 2] : undefined);

  const crashes = corners.flatMap(({ place, times }, rank) =>
    times
      .filter((time) => time < CHANGED || typeOf(rank) !== "Works" || random.chance(0.7))
      .map((time) => ({ ...place, date: new Date(time).toISOString().slice(0, 10) })),
  );
  const changes = corners
    .slice(0, TREATED)
    .map(
      ({ place }, rank) =>
        `${place.street},${typeOf(rank)},2020-01-15,${place.latitude.toFixed(5)},${place.longitude.toFixed(5)}\n`,
    );
  return {
    "data/raw/crashes.csv": crashCsv(crashes.map((crash, index) => ({ id: index + 1, ...crash }))),
    "data/raw/changes.csv": `name,type,date,latitude,longitude\n${changes.join("")}`,
  };
}

/** Two winter months in which rain makes crashes 1.5 times as likely, and falls mostly at night, when there are few. */
export function simulatedRain(seed) {
  const random = new Random(seed);
  const hours = Array.from({ length: 59 * 24 }, (_, index) => {
    const isNight = index % 24 < 8;
    return { clock: Date.UTC(2023, 0, 1, index), isNight, isRaining: random.chance(isNight ? 0.6 : 0.08) };
  });
  const crashes = hours.flatMap(({ clock, isNight, isRaining }) => {
    const [date, time] = new Date(clock + 600_000).toISOString().slice(0, 16).split("T");
    const count = random.poisson((isNight ? 0.5 : 3) * (isRaining ? 1.5 : 1));
    return Array.from({ length: count }, () => ({ date, time, injured: random.chance(isRaining ? 0.4 : 0.2) ? 1 : 0 }));
  });
  const reports = hours.map(({ clock, isRaining }) => ({
    DATE: new Date(clock + (5 * 60 + 51) * 60_000).toISOString().slice(0, 19),
    ...(isRaining && RAIN),
  }));
  return {
    "data/raw/crashes.csv": crashCsv(crashes.map((crash, index) => ({ id: index + 1, ...crash }))),
    "data/raw/weather.csv": isdCsv(reports),
  };
}
