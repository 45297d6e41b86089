import type { ReportData } from "../data.js";
import { emptyPanel, type Panel } from "./panel.js";
import { boroughs, factors, vehicles } from "./panels/breakdowns.js";
import { claims } from "./panels/claims.js";
import { hotspots } from "./panels/hotspots.js";
import { ledgerPanels } from "./panels/ledger.js";
import { peakTimes } from "./panels/peak-times.js";
import { roadUsers } from "./panels/road-users.js";
import { trend } from "./panels/trend.js";
import type { Selection } from "./selection.js";

export interface Section {
  readonly id: string;
  readonly name: string;
  readonly heading: string;
  readonly panels: readonly Panel[];
}

export function sections(data: ReportData, selection?: Selection): Section[] {
  const findings = [...(selection ? newYork(selection) : [])];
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
      panels: [roadUsers, boroughs, factors, vehicles].map((panel) => panel(selection)),
    },
    { id: "costs", name: "Claims", heading: "What they cost", panels: claims(selection) },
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
