/** What a load did to the records in staging. */
export interface RecordCounts {
  readonly recordsAdded: number;
  readonly recordsChanged: number;
  readonly recordsUnchanged: number;
  readonly rowsStored: number;
}

/** Where a load's rows are copied, and how they then take their place in staging. */
export interface Destination {
  readonly table: string;
  readonly freeze: boolean;
  settle(copied: { readonly rowCount: number; readonly mayRepeatRecords: boolean }): Promise<RecordCounts>;
}
