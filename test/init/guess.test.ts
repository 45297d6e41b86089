import { describe, expect, it } from "vitest";
import { csvOf, guess, initFrom, madeUpCrashes } from "./support.js";

const crashes = madeUpCrashes();
const COUNTS = ["persons_injured", "total_persons_affected", "persons_killed", "persons_seriously_injured"];
const pick = (lines, names) => Object.fromEntries(Object.entries(lines).filter(([name]) => names.includes(name)));
const placed = ({ id, latitude, longitude }) => ({ "Case Number": id, Lat: latitude, Lon: longitude });
const guessWith = (columns) => guess(crashes.map((c) => ({ ...placed(c), Date: c.date, ...columns(c) })));

describe("counts", () => {
  it.each([
    [
      "a total without the killed",
      (c) => ({ INJURIES: c.injured, SERIOUSINJURIES: c.serious, FATALITIES: c.killed }),
      { persons_injured: "injuries", persons_killed: "fatalities", persons_seriously_injured: "seriousinjuries" },
    ],
    [
      "a total with the killed",
      (c) => ({ Num_of_Injuries: c.injured + c.killed, Num_of_Fatal_Injuries: c.killed }),
      { total_persons_affected: "num_of_injuries", persons_killed: "num_of_fatal_injuries" },
    ],
    [
      "grades without a total, beside the unhurt",
      (c) => ({
        death_cnt: c.killed,
        sus_serious_injry_cnt: c.serious,
        nonincap_injry_cnt: c.minor,
        poss_injry_cnt: 0,
        non_injry_cnt: 2,
      }),
      {
        persons_injured: "sus_serious_injry_cnt + nonincap_injry_cnt + poss_injry_cnt",
        persons_killed: "death_cnt",
        persons_seriously_injured: "sus_serious_injry_cnt",
      },
    ],
    [
      "injuries that leave out the serious ones",
      (c) => ({ Injuries: c.minor, "No. seriously injured": c.serious, "No. killed": c.killed }),
      {
        persons_injured: "injuries + no_seriously_injured",
        persons_killed: "no_killed",
        persons_seriously_injured: "no_seriously_injured",
      },
    ],
    [
      "counts only by road user",
      (c) => ({
        FATAL_DRIVER: c.killed,
        FATAL_PEDESTRIAN: 0,
        FATAL_BICYCLIST: 0,
        FATALPASSENGER: 0,
        MINORINJURIES_DRIVER: c.minor,
      }),
      { persons_killed: "fatal_pedestrian + fatal_bicyclist + fatal_driver + fatalpassenger" },
    ],
    ["blanks for zero", (c) => ({ Killed: c.killed || "" }), { persons_killed: "coalesce(killed, 0)" }],
    ["a part of the deaths", (c) => ({ UNB_DEATH_COUNT: c.killed, NO_INJURY_COUNT: 2 }), {}],
    ["a code for the injury", (c) => ({ INJURY: c.level === 3 ? 0 : 3 - c.level }), {}],
    ["serial numbers", (c) => ({ FATAL_NO: c.killed ? c.row : "" }), {}],
    ["two rival counts", (c) => ({ Deaths: c.killed, Fatalities: c.serious }), {}],
    ["flags of 0 and 1", (c) => ({ injured: Math.min(c.injured, 1), killed: c.killed }), {}],
    [
      "a count that the severity contradicts",
      (c) => ({ Severity: ["Fatal", "Injury", "Injury", "PDO"][c.level], No_Injured: c.injured ? 0 : 2 }),
      {},
    ],
  ])("takes %s for what it is", async (_, columns, expected) => {
    const { lines, account } = await guessWith(columns);
    expect(pick(lines, COUNTS)).toEqual(expected);
    for (const name of [
      "persons_killed",
      lines.total_persons_affected ? "total_persons_affected" : "persons_injured",
    ]) {
      expect(account).toContain(name);
    }
  });

  it("stages 99 as unknown", async () => {
    const { sources } = await guessWith((c) => ({ Injuries: c.row === 7 ? 99 : c.injured }));
    expect(sources).toMatch(/name: injuries.*null_values: \["99"\]/);
  });
});

describe("severity", () => {
  it.each([
    ["K", "A", "C", "O"],
    ["Fatal Injury (K)", "Suspected Serious Injury (A)", "Non-Incapacitating Injury", "No Apparent Injury"],
    ["1 - Killed", "Injury (Severe)", "Injury (Complaint of Pain)", "Property damage only (none injured)"],
    ["Fatal", "Hospitalisation", "Medical treatment", "Non-casualty (towaway)"],
    ["Unfall mit Getöteten", "Unfall mit Schwerverletzten", "Unfall mit Leichtverletzten", "Unfall mit Sachschaden"],
    ["Mortel", "Grave", "Léger", "Dommages matériels seulement"],
  ])("understands %s, %s, %s and %s", async (...words) => {
    const { lines } = await guessWith((c) => ({ Crash_Severity: words[c.level] }));
    const branches = ["fatal", "serious", "minor", "none"].map(
      (level, place) => `when '${words[place]}' then '${level}'`,
    );
    expect(lines.severity).toBe(`case crash_severity ${branches.join(" ")} else crash_severity end`);
  });

  it("tells non-fatal from fatal", async () => {
    const { lines } = await guessWith((c) => ({
      Class: ["01 - Fatal injury", "02 - Non-fatal injury", "02 - Non-fatal injury", "03 - P.D. only"][c.level],
    }));
    expect(lines.severity).toMatch(/Fatal injury' then 'fatal'.*Non-fatal injury' then 'injury'.*only' then 'none'/);
  });

  it.each([
    ["numbers", ["1", "2", "3", "4"]],
    ["two levels in one word", ["Fatal or serious", "Fatal or serious", "Slight", "Slight"]],
    ["a rare word beside known ones", ["Kuolema", "Serious", "Slight", "Slight"]],
  ])("leaves %s to the user", async (_, words) => {
    const { lines, sql } = await guessWith((c) => ({
      Severity: words[c.level],
      "Road Class": c.row % 2 ? "Major" : "Minor",
    }));
    expect(lines.severity).toBeUndefined();
    expect(sql).toContain(`--   when '${words[0]}' then '?'`);
  });

  it("comes from flags, which give no counts", async () => {
    const { lines } = await guessWith((c) => ({ Fatal: c.killed ? "Y" : "N", Injury: c.injured ? "Y" : "N" }));
    expect(pick(lines, ["severity", ...COUNTS])).toEqual({
      severity: "case when fatal then 'fatal' when injury then 'injury' when not (fatal or injury) then 'none' end",
    });
  });
});

describe("dates and times", () => {
  const guessWhen = (columns) => guess(crashes.map((c) => ({ ...placed(c), ...columns(c) })));
  const hub = (moment) => `${moment.toISOString().slice(0, 19).replaceAll("-", "/").replace("T", " ")}+00`;

  it.each([
    ["Unix time", (c) => ({ CRASH_DATE: c.instant.getTime() }), true, true],
    ["true UTC", (c) => ({ CRASH_DATE: hub(c.instant) }), true, true],
    ["local time that is marked as UTC", (c) => ({ CRASH_DATE: hub(c.clock) }), false, true],
    ["local midnight in UTC", (c) => ({ CRASH_DATE: `${c.date}T07:00:00Z` }), true, false],
    ["midnight in UTC", (c) => ({ CRASH_DATE: Date.parse(c.date) }), false, false],
    ["Socrata's midnight", (c) => ({ CRASH_DATE: `${c.date}T00:00:00.000` }), false, false],
  ])("finds the clock of %s", async (_, columns, isConverted, hasTime) => {
    const { sources, lines } = await guessWhen(columns);
    expect([sources.includes("time_zone: America/Denver"), "crash_time" in lines]).toEqual([isConverted, hasTime]);
  });

  it("takes a heap of crashes at 00:00 to have no time", async () => {
    const { lines } = await guessWhen((c) => ({ INCDTTM: c.row % 8 ? c.clock.toISOString().slice(0, 16) : c.date }));
    expect(lines.crash_time).toBe("nullif(incdttm::time, '00:00')");
  });

  it("gives no hour from UTC where the place is unknown", async () => {
    const { lines, account } = await guess(crashes.map((c) => ({ id: c.id, date: c.instant.toISOString() })));
    expect(lines.crash_time).toBeUndefined();
    expect(account).toContain("a day out");
  });

  it("prefers the crash's date to the others, and gives no time without AM and PM", async () => {
    const { lines } = await guessWhen((c) => ({
      Updated: "2024-05-05",
      "Report Date": "2024-01-31",
      "Crash Date": c.date,
      Time: `${c.hour % 12 || 12}:30`,
    }));
    expect(pick(lines, ["crash_date", "crash_time"])).toEqual({ crash_date: "crash_date" });
  });

  it("invents no day from a day of the week, or from the first of each month", async () => {
    const parts = await guessWhen((c) => ({ Year: 2023, Month: 1 + (c.row % 12), Day: 1 + (c.row % 7) }));
    const firsts = await guessWhen((c) => ({ Date: `2023-0${1 + (c.row % 9)}-01` }));
    for (const { lines } of [parts, firsts]) {
      expect(Object.keys(pick(lines, ["crash_date", "year", "month", "day_of_week"]))).toEqual(["year", "month"]);
    }
  });
});

describe("rows", () => {
  const twice = (columns) =>
    guess(crashes.flatMap((c) => [0, 1].map((unit) => ({ ...placed(c), Date: c.date, ...columns(c, unit) }))));

  it("keeps one of the rows that repeat their crash's counts", async () => {
    const { sources, lines, publisher } = await twice((c, unit) => ({
      Injured: c.injured,
      Killed: c.killed,
      Age: 20 + unit,
      "Injury Severity": unit ? "Minor" : "No injury",
    }));
    expect(sources).toContain("key: [case_number]");
    expect(pick(lines, [...COUNTS, "severity"])).toEqual({ persons_injured: "injured", persons_killed: "killed" });
    expect(publisher).not.toContain("one_row_per");
  });

  it("takes no vehicle's own counts for its crash's", async () => {
    const { lines, account } = await twice((c, unit) => ({
      Injured: unit ? 0 : c.injured,
      Killed: c.row === 0 && !unit ? 1 : 0,
    }));
    expect(pick(lines, COUNTS)).toEqual({});
    expect(account).toContain("each row's own");
  });

  it("sees that even a rare count is each row's own", async () => {
    const { lines } = await twice((c, unit) => ({ Killed: c.row === 0 && !unit ? 1 : 0 }));
    expect(lines.persons_killed).toBeUndefined();
  });

  it("takes no person's home for the place of the crash", async () => {
    const { lines } = await twice((_, unit) => ({
      Age: 30,
      Injury: unit ? "Minor" : "None",
      City: unit ? "Golden" : "Aurora",
    }));
    expect([lines.area, lines.injury_severity]).toEqual([undefined, expect.stringContaining("case injury")]);
  });

  it("keeps apart the crashes of an id that comes again in another year", async () => {
    const { sources } = await twice((c, unit) => ({ Date: c.date.replace("2023", 2022 + unit) }));
    expect(sources).toContain("key: [case_number, date]");
  });

  it.each([
    ["an export's row numbers", (c) => ({ OBJECTID: c.row + 1 })],
    ["ids that a spreadsheet rounded", (c) => ({ crash_id: `2.0${c.row}E+11` })],
  ])("does not know a crash by %s", async (_, columns) => {
    expect((await guess(crashes.map((c) => ({ Date: c.date, ...columns(c) })))).sources).not.toContain("key:");
  });
});

describe("positions", () => {
  const grid = crashes.map((c) => ({ Date: c.date, X: 3140000 + c.row, Y: 1690000 + c.row }));

  it("asks for a coordinate system that it cannot tell, and uses one that it is given", async () => {
    expect((await guess(grid)).sources).toContain("# crs:");
    const { sources, publisher } = await guess(grid, { crs: "EPSG:2232" });
    expect([sources, publisher]).toEqual([
      expect.stringContaining("crs: EPSG:2232"),
      expect.stringContaining("America/Denver"),
    ]);
  });

  it.each([
    ["Web Mercator", (c) => ({ X: -11687000 - c.row, Y: 4828000 + c.row })],
    ["one text", (c) => ({ Location: `(${c.latitude}, ${c.longitude})` })],
    [
      "decimal commas",
      (c) => ({ LATITUDE: `${c.latitude}`.replace(".", ","), LONGITUDE: `${c.longitude}`.replace(".", ",") }),
    ],
  ])("finds the place from %s", async (_, columns) => {
    expect((await guess(crashes.map((c) => ({ Date: c.date, ...columns(c) })))).publisher).toContain("America/Denver");
  });
});

it("lists every column that it did not use, also one that it tried or cannot load", async () => {
  const extras = Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`Officer remark ${n}`, "x"]));
  const { account } = await guessWith((c) => ({ Deaths: c.killed, Severity: c.level + 1, ...extras, 天気: "晴" }));
  const listedAfter = (title) =>
    account
      .split(title)[1]
      .split("\n\n")[0]
      .match(/(?<=")[^",]+(?=")/g);
  expect(listedAfter("It did not use")).toEqual(["Severity", ...Object.keys(extras)]);
  expect(listedAfter("It cannot load")).toEqual(["天気"]);
  expect((await guessWith((c) => ({ Deaths: c.killed }))).account).not.toMatch(/did not use|cannot load/);
});

it.each([
  ["two columns", (c) => ({ Street: `ROAD ${c.row}`, "Cross Street": `LANE ${c.row}` }), "cross_street"],
  ["one address", (c) => ({ Address: `ROAD ${c.row} & LANE ${c.row}` }), "intersection"],
])("marks it as an assumption that two streets in %s are an intersection", async (_, columns, target) => {
  const { account, sql } = await guessWith(columns);
  expect(account.split("\n\n").find((part) => part.startsWith("It assumed"))).toMatch(`${target}: `);
  expect(sql).toMatch(/-- CHECK: .*two streets.* their intersection/);
});

it("finds the header under a title, and overwrites nothing", async () => {
  const { lines, dir } = await guess(
    `Crashes, all years, by the police\n\n${csvOf(crashes.map((c) => ({ Date: c.date, Deaths: c.killed, ...placed(c) })))}`,
  );
  expect(lines.persons_killed).toBe("deaths");
  await expect(initFrom(dir, `${dir}/file`)).rejects.toThrow("already there");
});
