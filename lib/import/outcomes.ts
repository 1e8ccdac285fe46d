import { countOf, listOf } from '@/lib/ui/text';

/** What an import does about an entry. */
export const OUTCOMES = {
  invite: { label: 'Invite', isChange: true },
  assign: { label: 'Assign', isChange: true },
  extend: { label: 'Extend', isChange: true },
  held_longer: { label: 'Keeps a later end', isChange: false },
  ended: { label: 'Skip: already ended', isChange: false },
  suspended: { label: 'Skip: suspended', isChange: false },
  repeated: { label: 'Skip: repeated', isChange: false },
  unchanged: { label: 'No change', isChange: false },
} as const;

export type Outcome = keyof typeof OUTCOMES;
export const OUTCOME_NAMES = Object.keys(OUTCOMES) as Outcome[];

export function countChanges(counts: Record<Outcome, number>): number {
  return OUTCOME_NAMES.reduce((sum, name) => sum + (OUTCOMES[name].isChange ? counts[name] : 0), 0);
}

/** "2 new invitations, 1 role assigned and 3 rows with no change" */
export function summarize({ counts, invitations }: { counts: Record<Outcome, number>; invitations: number }): string {
  const parts: [count: number, noun: string, rest: string][] = [
    [invitations, 'new invitation', ''],
    [counts.invite - invitations, 'more role', ' for invited people'],
    [counts.assign, 'role', ' assigned'],
    [counts.extend, 'role', ' extended'],
    [counts.ended + counts.suspended + counts.repeated, 'row', ' skipped'],
    [counts.unchanged + counts.held_longer, 'row', ' with no change'],
  ];
  const said = parts.filter(([count]) => count > 0).map(([count, noun, rest]) => countOf(count, noun) + rest);
  return listOf(said);
}
