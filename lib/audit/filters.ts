// The log's state lives in its URL: ?actor=…&member=…&project=…&kind=…&from=…&to=…&zone=…, and a cursor.
import { z } from 'zod';
import { id } from '@/lib/server/fields';
import { oneOf } from '@/lib/server/list';
import { day, startOfDay } from '@/lib/time/days';
import { isTimeZone } from '@/lib/time/zones';
import { KINDS, type Entry, type Kind } from './entry';

/** As an actor: whatever was done with no user, by the service or in SQL. */
export const NO_USER = { id: 'system', label: 'The service or SQL' };

export interface Filters {
  actor?: string;
  member?: string;
  role?: string;
  group?: string;
  project?: string;
  kind?: Kind;
  /** The first and last day, both included, in `zone`. */
  from?: string;
  to?: string;
  zone?: string;
}

export interface Cursor {
  at: string;
  id: number;
}

const instant = z.iso.datetime({ offset: true }).refine((at) => at >= '1000' && /(Z|[+-](0\d|1[0-4]):\d\d)$/.test(at));

/** A parameter that makes no sense counts as absent. */
export function readFilters(params: Record<string, string | undefined>): Filters {
  const idOf = (name: string): string | undefined => id.safeParse(params[name]).data?.toLowerCase();
  const [from, to] = [params.from, params.to].map((date) => day.safeParse(date).data);
  const zone = params.zone && isTimeZone(params.zone) ? params.zone : 'UTC';
  return {
    actor: params.actor === NO_USER.id ? NO_USER.id : idOf('actor'),
    member: idOf('member'),
    role: idOf('role'),
    group: idOf('group'),
    project: idOf('project'),
    kind: oneOf(params.kind, Object.keys(KINDS) as Kind[]),
    from,
    to,
    zone: from || to ? zone : undefined,
  };
}

export function periodOf({ from, to, zone = 'UTC' }: Filters): { from?: string; until?: string } {
  return { from: from && startOfDay(from, zone), until: to && startOfDay(to, zone, 1) };
}

export function cursorText({ occurred_at, id }: Entry): string {
  return `${occurred_at}_${id}`;
}

export function readCursor(text: string | undefined): Cursor | undefined {
  const [, at = '', id] = /^(.+)_(\d{1,15})$/.exec(text ?? '') ?? [];
  return instant.safeParse(at).success ? { at, id: Number(id) } : undefined;
}
