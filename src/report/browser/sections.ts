import type { ReportData } from "../data.js";
import { emptyPanel, type Panel } from "./panel.js";
import { boroughs, factors, vehicles } from "./panels/breakdowns.js";
import { claims } from "./panels/claims.js";
import { hotspots } from "./panels/hotspots.js";
import { ledgerPanels } from "./panels/ledger.js";
import { peakTimes } from "./panels/peak-times.js";
import { roadUsers } from "./panels/road-users.js";
import { streetChanges } from "./panels/street-changes.js";
import { trend } from "./panels/trend.js";
import { weather } from "./panels/weather.js";
import type { Selection } from "./selection.js";
import { boston } from "./subjects/boston.js";
import { taxis } from "./subjects/taxis.js";
import { usAccidents } from "./subjects/us-accidents.js";

export interface Section {
  readonly id: string;
  readonly name: string;
  readonly heading: string;
  readonly panels: readonly Panel[];
}

export function sections(data: ReportData, selection?: Selection): Section[] {
  const subjects = [
    { id: "taxis", name: "Taxis", heading: "Taxis and crashes", panels: taxis(data.taxis, selection?.filter ?? {}) },
    { id: "us", name: "US", heading: "Accidents across the United States", panels: usAccidents(data.us) },
    { id: "boston", name: "Boston", heading: "Boston: rides, weather and crashes", panels: boston(data.boston) },
  ];
  const findings = [...(selection ? newYork(selection) : []), ...subjects.filter(({ panels }) => panels.length > 0)];
  const rows = { id: "rows", name: "Data", heading: "Where the rows went", panels: ledgerPanels(data.ledger) };
  return [...(findings.length > 0 ? findings : [NOTHING_PUBLISHED]), ...(data.ledger.sources.length > 0 ? [rows] : [])];
}

function newYork(selection: Selection): Section[] {
  if (selection.pick(selection.data.totals).length === 0) {
    return [notice("No crashes match", "The loaded files hold no crash for this borough in this year.")];
  }
  return [
    { id: "where", name: "Where", heading: "Where crashes happen", panels: [hotspots(selection)] },
    { id: "when", name: "When", heading: "When they happen", panels: [trend(selection), peakTimes(selection)] },
    {
      id: "who",
      name: "Who and why",
      heading: "Who is hurt, and why",
      panels: [roadUsers, boroughs, factors, vehicles].flatMap((panel) => panel(selection)),
    },
    { id: "weather", name: "Weather", heading: "Does weather matter?", panels: weather(selection.data.weather) },
    {
      id: "changes",
      name: "Street changes",
      heading: "Did street changes work?",
      panels: streetChanges(selection.data.streetChanges),
    },
    { id: "costs", name: "Claims", heading: "What crashes cost", panels: claims(selection) },
  ];
}

function notice(title: string, remedy: string): Section {
  return {
    id: "start",
    name: "Findings",
    heading: "Findings",
    panels: [{ ...emptyPanel("nothing", title, remedy), isWide: true }],
  };
}

const NOTHING_PUBLISHED = notice(
  "No crashes are published yet",
  "Run `roadsafe build FILE` on a crash file, or download the city's with `roadsafe fetch crashes` and run `roadsafe build`. Then write this report again. To see it with made-up data, run `roadsafe demo`.",
);
