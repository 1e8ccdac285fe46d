import type { Sql } from 'postgres';
import { groupBy } from '@/lib/ui/group-by';
import { countOf } from '@/lib/ui/text';
import { inTransaction } from '../backend/transaction';
import { keptHeadsCheck, readAuditHeads, type AuditHead } from '../doctor/audit-checks';
import { runCheck, type Finding } from '../doctor/check';
import { checks } from '../doctor/checks';
import { recompile } from '../doctor/fact-checks';
import { CliError, messageOf, progress } from '../output';
import { INTERRUPTED } from '../system/interruption';
import { onSchema } from './database';

export interface DoctorOptions {
  dbUrl?: string;
  schema?: string[];
  auditHead?: string[];
  fix?: boolean;
  json?: boolean;
}

function report(findings: Finding[], problems: number): string {
  const sections = groupBy(findings, ({ check }) => check).flatMap(([check, [first, ...more]]) =>
    first
      ? [
          [
            `${first.severity === 'problem' ? '✗' : '·'} ${check}: not true that “${first.rule}”`,
            ...[first, ...more].map(({ object }) => `    ${object}`),
            `  ${first.remedy}`,
          ].join('\n'),
        ]
      : [],
  );
  const advice = findings.length - problems;
  return [
    ...sections,
    `${countOf(checks.length, 'check')}: ${problems === 0 ? 'no problem' : countOf(problems, 'problem')}${advice > 0 ? `, and ${countOf(advice, 'piece')} of advice` : ''}.`,
  ].join('\n\n');
}

interface Examination {
  findings: Finding[];
  auditHeads: AuditHead[];
}

/** A mistyped name would pass for a schema with no hole. */
async function requireSchemas(sql: Sql, names: string[]): Promise<void> {
  for (const name of names) {
    const [found] = await sql`select from pg_namespace where nspname = ${name}`;
    if (!found) throw new CliError(`This database has no schema named ${name}.`);
  }
}

async function examine(sql: Sql, { schema = [], auditHead = [], fix }: DoctorOptions): Promise<Examination> {
  await requireSchemas(sql, schema);
  await sql`set statement_timeout = 0`;
  if (fix) {
    progress('Recompiling the facts that differ');
    await recompile(sql);
  }
  // One snapshot, so that a change made meanwhile is not taken for drift.
  return inTransaction(sql, async (tx) => {
    await tx`set transaction isolation level repeatable read, read only`;
    const findings: Finding[] = [];
    for (const check of [...checks, keptHeadsCheck(auditHead)]) findings.push(...(await runCheck(tx, check, schema)));
    findings.sort((one, other) => other.severity.localeCompare(one.severity));
    return { findings, auditHeads: await readAuditHeads(tx) };
  });
}

/** Exits 0 with no problem, 1 with any, and 2 when it could not look. */
export async function doctor(options: DoctorOptions): Promise<void> {
  await onSchema(options.dbUrl, async (sql) => {
    const { findings, auditHeads } = await examine(sql, options);
    const problems = findings.filter(({ severity }) => severity === 'problem').length;
    console.log(
      options.json ? JSON.stringify({ ok: problems === 0, findings, auditHeads }, null, 2) : report(findings, problems),
    );
    process.exitCode = problems === 0 ? 0 : 1;
  }).catch((error: unknown) => {
    throw error instanceof CliError && error.exitCode === INTERRUPTED ? error : new CliError(messageOf(error), 2);
  });
}
