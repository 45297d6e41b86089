import { InvalidArgumentError, Option } from "commander";

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) < least)
      throw new InvalidArgumentError(`Give a whole number from ${least} up.`);
    return Number(text);
  };
}

export function waitOption(): Option {
  return new Option("--wait <seconds>", "how long to wait for another build or load (default: 600)").argParser(
    wholeNumber(0),
  );
}
