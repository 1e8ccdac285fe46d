// Finds the role or project that a cell names.
import { cleanCell, fold } from '@/lib/spreadsheet/cells';
import type { Named } from './directory';

export type Finder<Item> = (text: string) => Item[];

/** The closest kind of match decides: a key, a name, either in another letter case, and then either loosely. */
export function finderOf<Item extends Named>(items: readonly Item[]): Finder<Item> {
  const same = (text: string): string => text;
  const lower = (text: string): string => text.toLowerCase();
  const levels = (
    [
      [same, ['key']],
      [same, ['name']],
      [lower, ['key', 'name']],
      [fold, ['key', 'name']],
    ] as const
  ).map(([simplify, fields]) => {
    const index = new Map<string, Set<Item>>();
    for (const item of items) {
      for (const field of fields) {
        const text = simplify(cleanCell(item[field]));
        if (text) index.set(text, (index.get(text) ?? new Set<Item>()).add(item));
      }
    }
    return (text: string) => index.get(simplify(text));
  });
  return (text) => {
    for (const level of levels) {
      const found = level(text);
      if (found) return [...found];
    }
    return [];
  };
}

/** By id, what an export calls each: its name, unless an import would not find it by that. */
export function labelsOf(items: readonly Named[]): Map<string, string> {
  const find = finderOf(items);
  return new Map(
    items.map((item) => {
      const found = find(cleanCell(item.name));
      return [item.id, found.length === 1 && found[0] === item ? item.name : item.key];
    }),
  );
}
