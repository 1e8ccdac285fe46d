import fc from 'fast-check';
import { Dice, MAX_SEED } from './dice';
import type { Kind } from './writes';

export type Weights<Name extends string = Kind> = Partial<Record<Name, number>>;
export type Step<Name> = { kind: Name; dice: Dice };

/** PROPERTY_RUNS can ask for any amount of work, so no fixed limit fits it. */
export const TIMEOUT = process.env.PROPERTY_RUNS ? 0 : 600_000;

const SHRINKS = 40;

const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 1, max: MAX_SEED })));

/** Checks `property` on random scenarios: dice to set the scene with, and up to `length` steps of the weighted kinds. */
export async function forScenarios<Name extends string>(
  { runs, length, weights }: { runs: number; length: number; weights: Weights<Name> },
  property: (scene: Dice, steps: Step<Name>[]) => Promise<void>,
) {
  const kinds = Object.entries(weights).flatMap(([kind, weight]) => Array<Name>(Number(weight)).fill(kind as Name));
  const step = fc.noShrink(fc.tuple(fc.constantFrom(...kinds), seeds));
  // Each try at a shorter scenario replays it against the database, so their number is bounded.
  const steps = fc.limitShrink(fc.array(step, { maxLength: length, size: 'max' }), SHRINKS);

  await fc.assert(
    fc.asyncProperty(seeds, steps, (scene, drawn) =>
      property(
        new Dice(scene),
        drawn.map(([kind, seed]) => ({ kind, dice: new Dice(seed) })),
      ),
    ),
    {
      seed: Number(process.env.PROPERTY_SEED ?? 20260101),
      numRuns: Number(process.env.PROPERTY_RUNS ?? runs),
      unbiased: true,
    },
  );
}

/** Counts how the writes of each kind ended, so that a property cannot pass because nothing happened. */
export class Tally {
  private readonly counts = new Map<string, { accepted: number; refused: number }>();

  constructor(weights: Weights<string>) {
    for (const kind of Object.keys(weights)) this.counts.set(kind, { accepted: 0, refused: 0 });
  }

  record(kind: string, isAccepted: boolean): void {
    const count = this.counts.get(kind);
    if (count) count[isAccepted ? 'accepted' : 'refused'] += 1;
  }

  /** The kinds for which this outcome is rarer than `share`, or never came. */
  rarely(outcome: 'accepted' | 'refused', share: number): string[] {
    return [...this.counts]
      .filter(([, count]) => count[outcome] < Math.max(1, share * (count.accepted + count.refused)))
      .map(([kind, { accepted, refused }]) => `${kind}: ${accepted} accepted, ${refused} refused`);
  }

  toString(): string {
    const total = (outcome: 'accepted' | 'refused') =>
      [...this.counts.values()].reduce((sum, count) => sum + count[outcome], 0);
    return `${total('accepted')} writes accepted, ${total('refused')} refused`;
  }
}
