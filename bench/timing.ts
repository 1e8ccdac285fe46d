// Times several ways of doing one thing in turn, so that whatever else the machine does falls on all of them alike.
import { isDeepStrictEqual } from 'node:util';

/** In milliseconds. */
export interface Timing {
  median: number;
  p95: number;
}

/** Times only the part of a side that it is given, for a side that has to prepare or clean up. */
export type Stopwatch = <Value>(work: () => PromiseLike<Value>) => Promise<Value>;

/** Resolves to what it found. It is timed whole, unless it uses the stopwatch. */
export type Side = (timed: Stopwatch) => PromiseLike<unknown>;

export interface Options<Name extends string> {
  rounds?: number;
  /** Rounds that come first and do not count. */
  warmUp?: number;
  /** Sides too slow for every round. They run only this often, spread over the rounds, with no warm-up. */
  fewer?: Partial<Record<Name, number>>;
  /** Fails unless every run of every side resolves to the same value. */
  sameAnswer?: boolean;
}

export function summarize(samples: number[]): Timing {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (index: number): number => sorted[index] ?? NaN;
  const middle = (sorted.length - 1) / 2;
  return {
    median: (at(Math.floor(middle)) + at(Math.ceil(middle))) / 2,
    p95: at(Math.ceil(sorted.length * 0.95) - 1),
  };
}

async function runOnce(side: Side): Promise<{ answer: unknown; elapsed: number }> {
  let part: number | undefined;
  const start = performance.now();
  const answer = await side(async (work) => {
    const partStart = performance.now();
    const value = await work();
    part = (part ?? 0) + performance.now() - partStart;
    return value;
  });
  return { answer, elapsed: part ?? performance.now() - start };
}

export async function interleave<Name extends string>(
  sides: Record<Name, Side>,
  { rounds = 30, warmUp = 3, fewer = {}, sameAnswer = false }: Options<NoInfer<Name>> = {},
): Promise<Record<Name, Timing>> {
  const entries = (Object.keys(sides) as Name[]).map((name) => ({ name, samples: [] as number[] }));
  let first: { name: Name; answer: unknown } | undefined;

  for (let round = -warmUp; round < rounds; round++) {
    // Each side takes its turn at going first.
    const shift = (round + warmUp) % entries.length;
    for (const { name, samples } of [...entries.slice(shift), ...entries.slice(0, shift)]) {
      const runs = fewer[name];
      if (runs !== undefined && samples.length >= ((round + 1) * runs) / rounds) continue;
      const { answer, elapsed } = await runOnce(sides[name]);
      if (round >= 0) samples.push(elapsed);
      first ??= { name, answer };
      if (sameAnswer && !isDeepStrictEqual(answer, first.answer)) {
        const shown = (value: unknown): string => String(JSON.stringify(value)).slice(0, 300);
        throw new Error(`${name} answered ${shown(answer)}, but ${first.name} answered ${shown(first.answer)}.`);
      }
    }
  }
  return Object.fromEntries(entries.map(({ name, samples }) => [name, summarize(samples)])) as Record<Name, Timing>;
}
