// Hands a plan to the database, and says row by row what came of it. The console and the command share this.
import { z } from 'zod';
import { issuedLink, type IssuedLink } from '@/lib/invitations/mail';
import type { Entry, RowError } from './entries';
import { OUTCOME_NAMES, type Outcome } from './outcomes';
import type { Plan, Reading } from './plan';

const answer = z.object({
  is_applied: z.boolean(),
  outcomes: z.array(z.enum(OUTCOME_NAMES)),
  refusals: z.array(z.object({ entry: z.number(), reason: z.string(), message: z.string() })),
  has_more_refusals: z.boolean(),
  invitations: z.number(),
  links: z.array(issuedLink),
});

export interface ReportLine {
  row: number;
  outcome: Outcome;
  email: string;
  name: string | null;
  role: string | null;
  project: string | null;
  startsAt: string | null;
  expiresAt: string | null;
}

export interface Report {
  reading: Reading;
  isApplied: boolean;
  /** New ones. Someone who is invited already only gains the roles. */
  invitations: number;
  counts: Record<Outcome, number>;
  lines: ReportLine[];
  errors: RowError[];
  /** The database stops looking after 200 refusals. */
  hasMoreErrors: boolean;
  links: IssuedLink[];
}

export type EntryRecord = Record<string, string | boolean | null>;

/** Calls `import_members`. */
export type ImportCall = (entries: EntryRecord[], isDryRun: boolean) => Promise<unknown>;

function recordOf({ email, name, kind, isSuspended, role, project, startsAt, expiresAt }: Entry): EntryRecord {
  const grant = {
    role_id: role?.id ?? null,
    project_id: project?.id ?? null,
    starts_at: startsAt,
    expires_at: expiresAt,
  };
  return { email, name, kind, is_suspended: isSuspended, ...grant };
}

/** A file with errors is still tried, as a dry run, so that one pass shows the database's refusals too. */
export async function runImport(plan: Plan, isDryRun: boolean, call: ImportCall): Promise<Report> {
  const isWhole = plan.errors.length === 0 && plan.entries.length > 0;
  const result = answer.parse(await call(plan.entries.map(recordOf), isDryRun || !isWhole));
  const refusals = new Map(result.refusals.map(({ entry, ...refusal }) => [entry - 1, refusal]));

  const counts = Object.fromEntries(OUTCOME_NAMES.map((name) => [name, 0])) as Report['counts'];
  const lines: ReportLine[] = [];
  const errors = [...plan.errors];
  for (const [index, { row, email, name, role, project, startsAt, expiresAt }] of plan.entries.entries()) {
    const [refusal, outcome] = [refusals.get(index), result.outcomes[index]];
    if (refusal) errors.push({ row, ...refusal });
    if (refusal || !outcome) continue;
    counts[outcome] += 1;
    lines.push({
      row,
      outcome,
      email,
      name,
      role: role?.name ?? null,
      project: project?.name ?? null,
      startsAt,
      expiresAt,
    });
  }
  return {
    reading: plan.reading,
    isApplied: result.is_applied,
    invitations: result.invitations,
    counts,
    lines,
    errors: errors.sort((one, other) => one.row - other.row),
    hasMoreErrors: result.has_more_refusals,
    links: result.links,
  };
}
