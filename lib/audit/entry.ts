import { z } from 'zod';
import { maybe } from '@/lib/server/fields';

const label = z.string().optional();
const row = z.record(z.string(), z.unknown());

export const entry = z.object({
  id: z.number(),
  occurred_at: z.string(),
  actor_id: maybe,
  actor_role: z.string(),
  action: z.string(),
  kind: z.string(),
  project_id: maybe,
  member_id: maybe,
  other_member_id: maybe,
  // A product can write entries of its own, and one of an odd shape must not take the whole page down.
  labels: z
    .object({
      actor: label,
      member: label,
      other_member: label,
      role: label,
      group: label,
      project: label,
      permission: label,
      record: label,
      noun: label,
      /** From an id, key or column in the row to its name. */
      values: z.record(z.string(), z.string()).optional(),
    })
    .catch({}),
  before: row.nullable().catch(null),
  after: row.nullable().catch(null),
  reason: maybe,
});

export type Entry = z.infer<typeof entry>;
export type Row = z.infer<typeof row>;

export const KINDS = {
  member: 'Members',
  invitation: 'Invitations',
  assignment: 'Role assignments',
  override: 'Overrides',
  delegation: 'Delegations',
  request: 'Requests',
  review: 'Reviews',
  duty: 'Separation of duties',
  group: 'Groups',
  role: 'Roles',
  project: 'Projects',
  setting: 'Settings',
  rule: 'Sensitive records',
  other: 'Other records',
} as const;

export type Kind = keyof typeof KINDS;

export function splitAction({ action }: Entry): [subject: string, verb: string] {
  const [subject = '', ...verb] = action.split('.');
  return [subject, verb.join('_')];
}

/** The row as the change left it or, for a deletion, as it last was. */
export function rowOf({ before, after }: Entry): Row {
  return after ?? before ?? {};
}

export function hasChanged({ before, after }: Entry, column: string): boolean {
  return JSON.stringify(before?.[column] ?? null) !== JSON.stringify(after?.[column] ?? null);
}

export function valueLabel({ labels: { values = {} } }: Entry, value: unknown): string | undefined {
  return typeof value === 'string' && Object.hasOwn(values, value) ? values[value] : undefined;
}
