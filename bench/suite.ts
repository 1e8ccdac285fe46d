// What a suite is. To add one, export a `Suite` from a file of its own and list it in suites.ts:
//
//   export const example: Suite = {
//     name: 'example',
//     async run({ usual, large }) {
//       const times = await interleave({ usual: () => load(usual), large: () => load(large) });
//       return [atMost(1.5, 'Example page, against the usual size', times.large, times.usual)];
//     },
//   };
//
// A suite stops whatever it starts, and leaves the data as it found it, because the next run uses it again.
import type { DataSet } from './data/data-set';
import type { Timing } from './timing';

export interface DataSets {
  usual: DataSet;
  /** Ten times the usual size. */
  large: DataSet;
}

export interface Result {
  label: string;
  figure: number;
  /** Printed right after a number: '×', ' MB', or '' for a count. */
  unit: string;
  bound: 'at most' | 'at least' | 'under';
  /** Absent from a figure that is only there to compare. */
  target?: number;
  /** What the figure was worked out from. */
  detail: string;
}

export interface Suite {
  /** Selects it on the command line. */
  name: string;
  run: (data: DataSets) => Promise<Result[]>;
}

export function isMet({ figure, bound, target }: Result): boolean {
  if (target === undefined) return false;
  if (bound === 'under') return figure < target;
  return bound === 'at most' ? figure <= target : figure >= target;
}

export function rounded(value: number): string {
  return value.toLocaleString('en-US', value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

const described = ({ median, p95 }: Timing): string => `${rounded(median)} ms (${rounded(p95)})`;

/** `timing` may take at most `target` times as long as `baseline`, by their medians. */
export function atMost(target: number, label: string, timing: Timing, baseline: Timing): Result {
  const detail = `${described(timing)} against ${described(baseline)}`;
  return { label, figure: timing.median / baseline.median, unit: '×', bound: 'at most', target, detail };
}

/** `timing` must be at least `target` times as fast as `baseline`, by their medians. */
export function fasterBy(target: number, label: string, timing: Timing, baseline: Timing): Result {
  return { ...atMost(target, label, timing, baseline), figure: baseline.median / timing.median, bound: 'at least' };
}

export function forComparison(label: string, timing: Timing, baseline: Timing): Result {
  return { ...atMost(1, label, timing, baseline), target: undefined };
}
