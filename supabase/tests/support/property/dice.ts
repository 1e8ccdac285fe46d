const MODULUS = 2 ** 31 - 1;

export const MAX_SEED = MODULUS - 1;

/**
 * Choices drawn from one seed. A step has to pick among the rows that exist when it runs, which fast-check
 * cannot know beforehand, so fast-check generates a seed per step and shrinks by dropping steps.
 */
export class Dice {
  constructor(private state: number) {}

  private next(): number {
    this.state = (this.state * 48271) % MODULUS;
    return this.state / MODULUS;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<Item>(items: readonly Item[]): Item | undefined {
    return items[Math.floor(this.next() * items.length)];
  }

  /** Mostly one that fits, so that a write has a fair chance to land, and now and then any. */
  prefer<Item>(items: readonly Item[], fits: (item: Item) => boolean, probability = 0.9): Item | undefined {
    return (this.chance(probability) ? this.pick(items.filter(fits)) : undefined) ?? this.pick(items);
  }

  some<Item>(items: readonly Item[], count: number): Item[] {
    const drawn = items.map((item) => ({ item, order: this.next() })).sort((a, b) => a.order - b.order);
    return drawn.slice(0, count).map(({ item }) => item);
  }

  word(): string {
    return Math.floor(this.next() * 2 ** 32)
      .toString(16)
      .padStart(8, '0');
  }

  uuid(): string {
    return `${this.word()}-0000-4000-8000-0000${this.word()}`;
  }
}
