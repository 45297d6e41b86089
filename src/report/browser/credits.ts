import { el } from "../../page/browser/dom.js";
import type { ReportData } from "../data.js";
import { day } from "./format.js";

const CREDITS: readonly (readonly [sources: RegExp, credit: string])[] = [
  [/^nyc_collisions$/, "Crashes: New York City Police Department, Motor Vehicle Collisions, through NYC Open Data."],
  [/^(isd|lcd|ghcnh)_|^boston_weather$/, "Weather observations: NOAA National Centers for Environmental Information."],
  [/^open_meteo/, "Modelled weather: Open-Meteo.com, CC BY 4.0."],
  [
    /^street_changes?/,
    "Street changes: NYC Department of Transportation, through NYC Open Data, or the project's own list.",
  ],
  [/^(yellow|green)_trips$|^taxi_zone/, "Taxi trips and zones: NYC Taxi and Limousine Commission."],
  [/^us_accidents$/, "US Accidents: Sobhan Moosavi and others (2019), CC BY-NC-SA 4.0, for non-commercial use only."],
  [/^us_city/, "Demographics: US Census Bureau, American Community Survey."],
  [/^us_zip/, "Income by ZIP code: Population Studies Center, University of Michigan."],
  [/^boston_crashes$/, "Boston crashes: City of Boston, Vision Zero."],
  [/^boston_bike/, "Boston bike trips: Bluebikes, formerly Hubway."],
];

export function credits({ ledger, writtenAt }: ReportData): HTMLElement {
  const real = ledger.sources.filter(({ isDemo }) => !isDemo);
  const lines = CREDITS.filter(([sources]) => real.some(({ source }) => sources.test(source))).map(
    ([, credit]) => credit,
  );
  return el(
    "footer",
    { class: "column" },
    real.length < ledger.sources.length &&
      el("p", {}, "Demo data is made up by RoadSafe, in the layouts of the public files."),
    ...lines.map((line) => el("p", {}, line)),
    el("p", {}, `Written by RoadSafe on ${day(writtenAt)}. Charts by Observable Plot.`),
  );
}
