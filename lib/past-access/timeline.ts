// Questions about one member's permissions over time, answered from the windows in which each was held.
import { Temporal } from 'temporal-polyfill';
import { startOfDay } from '@/lib/time/days';

export interface Stretch {
  starts_at: string | null;
  expires_at: string | null;
}

export interface HeldPermission {
  key: string;
  description: string;
  windows: Stretch[];
}

export interface Turn {
  at: string;
  gained: HeldPermission[];
  lost: HeldPermission[];
}

export interface Days {
  from: string;
  until: string;
  timeZone: string;
}

/** From the start of the first day to the end of the last, in a zone. */
export function daysBetween(first: string, last: string, timeZone: string): Days {
  return { from: startOfDay(first, timeZone), until: startOfDay(last, timeZone, 1), timeZone };
}

const timeOf = (time: string | null, open: number): number =>
  time === null || Number.isNaN(Date.parse(time)) ? open : Date.parse(time);

export function heldDuring({ windows }: HeldPermission, days: Days): 'throughout' | 'partly' | 'never' {
  const [from, until] = [Date.parse(days.from), Date.parse(days.until)];
  const spans = windows.map(
    ({ starts_at, expires_at }) => [timeOf(starts_at, -Infinity), timeOf(expires_at, Infinity)] as const,
  );
  if (spans.some(([start, end]) => start <= from && until <= end)) return 'throughout';
  return spans.some(([start, end]) => start < until && from < end) ? 'partly' : 'never';
}

/** Every instant at which something was gained or lost, or will be. Latest first. */
export function turnsOf(permissions: readonly HeldPermission[]): Turn[] {
  const turns = new Map<string, Turn>();
  const note = (at: string | null, side: 'gained' | 'lost', permission: HeldPermission): void => {
    if (at === null || Number.isNaN(Date.parse(at))) return;
    const turn = turns.get(at) ?? { at, gained: [], lost: [] };
    turn[side].push(permission);
    turns.set(at, turn);
  };
  for (const permission of permissions) {
    for (const { starts_at, expires_at } of permission.windows) {
      note(starts_at, 'gained', permission);
      note(expires_at, 'lost', permission);
    }
  }
  return [...turns.values()].sort((one, other) => Temporal.Instant.compare(other.at, one.at));
}
