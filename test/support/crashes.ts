import { stringify } from "csv-stringify/sync";

const COLUMNS = {
  date: "CRASH DATE",
  time: "CRASH TIME",
  borough: "BOROUGH",
  zip: "ZIP CODE",
  latitude: "LATITUDE",
  longitude: "LONGITUDE",
  street: "ON STREET NAME",
  cross: "CROSS STREET NAME",
  address: "OFF STREET NAME",
  injured: "NUMBER OF PERSONS INJURED",
  killed: "NUMBER OF PERSONS KILLED",
  pedestriansInjured: "NUMBER OF PEDESTRIANS INJURED",
  pedestriansKilled: "NUMBER OF PEDESTRIANS KILLED",
  cyclistsInjured: "NUMBER OF CYCLIST INJURED",
  cyclistsKilled: "NUMBER OF CYCLIST KILLED",
  motoristsInjured: "NUMBER OF MOTORIST INJURED",
  motoristsKilled: "NUMBER OF MOTORIST KILLED",
  ...numbered("factor", "CONTRIBUTING FACTOR VEHICLE"),
  id: "COLLISION_ID",
  ...numbered("vehicle", "VEHICLE TYPE CODE"),
};

function numbered(key, header) {
  return Object.fromEntries([1, 2, 3, 4, 5].map((number) => [`${key}${number}`, `${header} ${number}`]));
}

/** A file in the layout of the city's export. What a crash leaves out is filled with ordinary, consistent values. */
export function crashCsv(crashes) {
  const rows = crashes.map((crash) => ({
    date: "2024-03-14",
    time: "8:30",
    borough: "BROOKLYN",
    zip: "11230",
    latitude: 40.62,
    longitude: -73.97,
    street: "ALDER STREET",
    cross: "BIRCH AVENUE",
    injured: 0,
    killed: 0,
    pedestriansInjured: 0,
    pedestriansKilled: 0,
    cyclistsInjured: 0,
    cyclistsKilled: 0,
    motoristsInjured: crash.injured ?? 0,
    motoristsKilled: crash.killed ?? 0,
    factor1: "Unsafe Speed",
    vehicle1: "Sedan",
    ...crash,
  }));
  return stringify(rows, { header: true, columns: COLUMNS });
}

/** Varied crashes with ids from `firstId` up. */
export function manyCrashes(count, firstId = 1) {
  return Array.from({ length: count }, (_, index) => {
    const id = firstId + index;
    return {
      id,
      date: `2024-03-${String(1 + (id % 28)).padStart(2, "0")}`,
      time: `${id % 24}:${10 + (id % 50)}`,
      latitude: 40.6 + (id % 97) / 1000,
      street: `${1 + (id % 31)} STREET`,
      injured: id % 3 === 0 ? 1 + (id % 4) : 0,
      killed: id % 50 === 0 ? 1 : 0,
      vehicle1: ["Sedan", "Taxi", "Bike", "Box Truck"][id % 4],
    };
  });
}
