import { groupBy, countOf } from '@/lib/ui/text';
import { withSql } from '../backend/postgres';
import { inTransaction } from '../backend/transaction';
import { keptHeadsCheck, readAuditHeads, type AuditHead } from '../doctor/audit-checks';
import { runCheck, type Finding } from '../doctor/check';
import { checks } from '../doctor/checks';
import { recompile } from '../doctor/fact-checks';
import { CliError, messageOf, progress } from '../output';
import { onDatabase, requireSchema } from './database';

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

async function examine(url: string, { schema = [], auditHead = [], fix }: DoctorOptions): Promise<Examination> {
  return withSql(url, async (sql) => {
    await requireSchema(sql);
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
  });
}

/** Exits 0 with no problem, 1 with any, and 2 when it could not look. */
export async function doctor(options: DoctorOptions): Promise<void> {
  await onDatabase(options.dbUrl, async (url) => {
    const { findings, auditHeads } = await examine(url, options);
    const problems = findings.filter(({ severity }) => severity === 'problem').length;
    console.log(
      options.json ? JSON.stringify({ ok: problems === 0, findings, auditHeads }, null, 2) : report(findings, problems),
    );
    process.exitCode = problems === 0 ? 0 : 1;
  }).catch((error: unknown) => {
    const isDenied = error instanceof Error && 'code' in error && error.code === '42501';
    throw new CliError(`${messageOf(error)}${isDenied ? '. Connect as the role that applied the migrations.' : ''}`, 2);
  });
}
