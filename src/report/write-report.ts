import type { Warehouse } from "../db/warehouse.js";
import { withSnapshot } from "../page/snapshot.js";
import { type PageOptions, writePage } from "../page/write-page.js";
import type { ReportData } from "./data.js";
import { readLedger } from "./queries/ledger.js";
import { readNewYork } from "./queries/new-york.js";
import { readBoston, readTaxis, readUsAccidents } from "./queries/subjects.js";

/** Writes the dashboard of what is published, and returns its path. */
export function writeReport(warehouse: Warehouse, { out }: PageOptions = {}): Promise<string> {
  const { client, projectDir, reporter } = warehouse;
  reporter.progress("Reading the figures for the report");
  return writePage("report", { projectDir, out }, () =>
    withSnapshot<ReportData>(warehouse, async (snapshot) => ({
      writtenAt: new Date().toISOString(),
      ledger: await readLedger(snapshot, client),
      newYork: await readNewYork(snapshot),
      taxis: await readTaxis(snapshot),
      us: await readUsAccidents(snapshot),
      boston: await readBoston(snapshot),
    })),
  );
}
