import type { Answers, Boston, Taxis, UsAccidents } from "./analyses.js";
import type { MapData } from "./map-data.js";

/** What the queries hand to the page. Dates are ISO text. */
export interface ReportData {
  readonly writtenAt: string;
  readonly ledger: Ledger;
  readonly crashes?: Crashes;
  readonly taxis: Taxis;
  readonly us: UsAccidents;
  readonly boston: Boston;
}

export interface Ledger {
  readonly sources: readonly SourceRows[];
  readonly reconciliation: readonly ReconciledMeasure[];
  readonly unpublishedSources: readonly string[];
  readonly hasLastBuildFailed: boolean;
  readonly testWarnings: readonly { readonly description: string; readonly failures: number }[];
}

export interface SourceRows {
  readonly source: string;
  readonly loads: number;
  readonly read: number;
  readonly rejected: number;
  readonly repeated: number;
  readonly staged: number;
  readonly isDemo: boolean;
}

export interface ReconciledMeasure {
  readonly measure: string;
  /** Null for a measure that the publisher does not give. */
  readonly staged: number | null;
  readonly superseded: number | null;
  readonly published: number | null;
  readonly unexplained: number;
}

/** The filters pick rows by these two columns, and the page adds up what is left. */
export interface Slice {
  readonly area: string;
  /** Zero if it is not known. */
  readonly year: number;
}

/** Null is a count that the publisher does not give. */
export interface Casualties {
  readonly crashes: number;
  readonly injured: number | null;
  readonly serious: number | null;
  readonly killed: number | null;
}

export interface Counts extends Casualties {
  /** Known also where only a crash's severity is given. */
  readonly casualtyCrashes: number | null;
}

export interface Crashes extends Answers {
  readonly place: Place;
  /** An earlier version built it, so its name and its recording breaks are not known. */
  readonly needsRebuild: boolean;
  readonly breaks: readonly RecordingBreak[];
  readonly calendar: Calendar;
  readonly totals: readonly Totals[];
  /** A crash on a day that the files do not cover has no period. */
  readonly trend: readonly (Slice & Counts & { readonly period: string | null })[];
  readonly weekHours: readonly WeekHour[];
  readonly claims: readonly Claims[];
  /** If so, the rest count only the crashes that hurt someone, which police record more evenly than the others. */
  readonly hasCasualties: boolean;
  readonly harm: readonly Harm[];
  readonly factors: readonly Named[];
  readonly vehicles: readonly Named[];
  readonly policeWeather: readonly Named[];
  readonly map: MapData;
}

type Given = "areas" | "positions" | "month" | "day" | "hour" | "time_band" | "weekday" | "severity";
type AlsoGiven = "fatal_crashes" | "serious_crashes" | "road_user_counts" | "police_weather";

/** The row of `gold.place`. */
export interface Place extends Readonly<Record<`has_${Given | AlsoGiven}`, boolean>> {
  readonly name: string | null;
  readonly area_label: string;
  readonly credit: string | null;
  readonly licence: string | null;
  readonly currency: string | null;
  /** The least severe crash that is published. */
  readonly reported_crashes: "all" | "injury" | "serious" | "fatal";
  readonly injured_includes_killed: boolean;
  readonly overstates_midnight: boolean;
}

export interface RecordingBreak {
  readonly date: string;
  /** Null for everywhere. */
  readonly area: string | null;
  readonly measure: string;
  readonly label: string;
  readonly description: string;
}

export type Named = Slice & Casualties & { readonly name: string };

type RoadUserCount = `${"pedestrians" | "cyclists" | "motorists"}${"Injured" | "Killed"}`;
type CrashCount = `${"fatal" | "fatalOrSerious" | "pedestrian" | "cyclist"}Crashes`;

export type Harm = Slice & Readonly<Record<RoadUserCount | CrashCount, number | null>>;

export interface Totals extends Slice, Counts {
  /** The first day of the month or year, where that is all that is known. */
  readonly firstDate: string | null;
  readonly lastDate: string | null;
  readonly precision: Calendar["step"] | null;
  readonly withoutCount: number;
  readonly withoutPosition: number;
}

/** The days that the loaded files cover. Any other day is unknown, not free of crashes. */
export interface Calendar {
  readonly step: "day" | "month" | "year";
  readonly periods: readonly {
    readonly year: number;
    readonly period: string;
    readonly days: number;
    readonly covered: number;
  }[];
  readonly weekdays: readonly { readonly year: number; readonly weekday: number; readonly covered: number }[];
}

/** Covered days only. Weekday 1 is Sunday. */
export interface WeekHour extends Slice {
  readonly weekday: number;
  /** Null where only the band is known, or not even that. */
  readonly hour: number | null;
  readonly band: string;
  readonly crashes: number;
  readonly atMidnight: number;
}

export interface Claims extends Slice {
  readonly vehicle: string;
  readonly severity: string;
  readonly isSimulated: boolean;
  readonly claims: number;
  readonly open: number;
  readonly amount: number;
}
