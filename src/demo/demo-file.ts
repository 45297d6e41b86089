export interface DemoFile {
  /** Files load in name order. */
  readonly name: `demo_${string}`;
  readonly text: string;
}
