// A review's report as CSV.
import { writeInstant, type Edge } from '@/lib/import/dates';
import { HINTS, KINDS, OUTCOMES, type ReviewItem } from './item';

export const CSV_HEADER = [
  'holder',
  'kind',
  'grant',
  'project',
  'starts',
  'expires',
  'hints',
  'decision',
  'decided by',
  'decided at',
  'note',
  'outcome',
  'failure',
  'holder id',
  'decider id',
];

export function csvRowOf(item: ReviewItem, timeZone: string): (string | null)[] {
  const {
    holder,
    kind,
    what,
    place,
    starts_at,
    expires_at,
    hints,
    decision,
    decided_by,
    decided_at,
    note,
    outcome,
    failure,
  } = item;
  const written = (time: string | null, edge: Edge): string | null =>
    time && (Number.isNaN(Date.parse(time)) ? time : writeInstant(time, edge, timeZone));
  const hinted = hints.map((hint) => HINTS[hint]).join('; ');
  return [
    holder,
    KINDS[kind],
    what,
    place,
    written(starts_at, 'start'),
    written(expires_at, 'end'),
    hinted,
    decision,
    decided_by,
    written(decided_at, 'start'),
    note,
    outcome && OUTCOMES[outcome],
    failure,
    item.user_id,
    item.decider_id,
  ];
}
