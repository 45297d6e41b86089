import type { Boston, StreetChanges, Taxis, UsAccidents, WeatherEffect } from "./analyses.js";

/** What the queries hand to the page. Dates are ISO text. */
export interface ReportData {
  readonly writtenAt: string;
  readonly ledger: Ledger;
  readonly newYork?: NewYork;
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
  readonly subject: string;
  readonly measure: string;
  readonly staged: number;
  readonly superseded: number;
  readonly published: number;
  readonly unexplained: number;
}

/** The filters pick rows by these two columns, and the page adds up what is left. */
export interface Slice {
  readonly borough: string;
  readonly year: number;
}

export interface Casualties {
  readonly crashes: number;
  readonly injured: number;
  readonly killed: number;
}

export interface NewYork {
  readonly totals: readonly Totals[];
  readonly calendar: Calendar;
  readonly trend: readonly (Slice & Casualties & { readonly period: string; readonly isCovered: boolean })[];
  readonly weekHours: readonly WeekHour[];
  readonly factors: readonly (Slice & Casualties & { readonly name: string })[];
  readonly vehicles: readonly (Slice & Casualties & { readonly name: string })[];
  readonly claims: readonly Claims[];
  readonly places: Places;
  readonly weather: readonly WeatherEffect[];
  readonly streetChanges: StreetChanges;
}

export interface Totals extends Slice, Casualties {
  readonly firstDate: string;
  readonly lastDate: string;
  readonly casualtyCrashes: number;
  readonly pedestriansInjured: number;
  readonly pedestriansKilled: number;
  readonly cyclistsInjured: number;
  readonly cyclistsKilled: number;
  readonly motoristsInjured: number;
  readonly motoristsKilled: number;
  readonly onCoveredDays: number;
  readonly withoutCount: number;
  readonly withoutPosition: number;
  readonly withoutTime: number;
  readonly atMidnight: number;
}

/** The days that the loaded files cover. Any other day is unknown, not free of crashes. */
export interface Calendar {
  readonly step: "day" | "month";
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
  readonly hour: number;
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

export type Position = readonly [longitude: number, latitude: number];

export interface Places {
  /** The size of a square of the map's grid, in degrees. */
  readonly cellSize: Position;
  readonly cells: readonly (Slice & {
    readonly x: number;
    readonly y: number;
    readonly crashes: number;
    readonly hurt: number;
  })[];
  /** The worst first. */
  readonly intersections: readonly Intersection[];
  /** The shores and borders of the taxi zones. */
  readonly outlines: readonly { readonly rings: readonly (readonly Position[])[] }[];
}

export interface Intersection extends Casualties {
  readonly name: string;
  readonly borough: string;
  /** Null for all years together. */
  readonly year: number | null;
  /** Severity-weighted harm, shrunk for chance, with its 95% interval. A single year has none. */
  readonly harm: number | null;
  readonly harmLow: number | null;
  readonly harmHigh: number | null;
  readonly longitude: number | null;
  readonly latitude: number | null;
}
