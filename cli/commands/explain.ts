import type { Sql } from 'postgres';
import { captionOf, explanation, type Explanation, type Reason } from '@/lib/explain/schema';
import { formatInstant } from '@/lib/time/format';
import { CliError } from '../output';
import { onSchema } from './database';

export interface ExplainOptions {
  org: string;
  project?: string;
  json?: boolean;
  dbUrl?: string;
}

interface Question {
  organization_id: string;
  time_zone: string;
  project_id: string | null;
  project: string | null;
  permission: string;
  description: string | null;
}

interface Answer extends Explanation {
  email: string;
}

async function readQuestion(sql: Sql, permission: string, { org, project }: ExplainOptions): Promise<Question> {
  const [found] = await sql<Question[]>`
    select o.id as organization_id, o.time_zone, project.id as project_id, project.name as project, ${permission}::text as permission,
      (select coalesce(nullif(description, ''), key) from public.permissions where key = ${permission}) as description
    from public.organizations o
    left join public.projects project on project.organization_id = o.id and project.slug = ${project?.toLowerCase() ?? null}
    where o.slug = ${org.toLowerCase()}`;
  if (!found) throw new CliError(`There is no organization with the URL name ${org}.`);
  if (project && !found.project_id) throw new CliError(`${org} has no project with the URL name ${project}.`);
  if (!found.description) throw new CliError(`There is no permission ${permission}. docs/PERMISSIONS.md lists them.`);
  return found;
}

/** About one account or, with none, about each holder. */
async function ask(
  sql: Sql,
  { organization_id, permission, project_id }: Question,
  email: string | undefined,
): Promise<Answer[]> {
  const whom = email
    ? sql`email = ${email.toLowerCase()}`
    : sql`id in (select user_id from private.caller_sees_holders(${organization_id}, ${permission}, ${project_id}))`;
  const rows = await sql<{ email: string; answer: unknown }[]>`
    select email, public.explain_access(${organization_id}, id, ${permission}, ${project_id}) as answer
    from public.profiles where ${whom} order by email`;
  if (email && rows.length === 0) throw new CliError(`No account has the address ${email}.`);
  return rows.map((row) => ({ email: row.email, ...explanation.parse(row.answer) }));
}

function linesOf(reason: Reason, timeZone: string): string[] {
  const { text, chain, starts_at, expires_at } = reason;
  const period = [
    starts_at && `from ${formatInstant(starts_at, 'start', timeZone)}`,
    expires_at && `until ${formatInstant(expires_at, 'end', timeZone)}`,
  ].filter(Boolean);
  const details = [
    chain
      .map(
        ({ kind, id, label }, position) =>
          `${captionOf(reason, position).toLowerCase()}: ${kind === 'permission' ? id : label}`,
      )
      .join(' → '),
    period.length > 0 && `${period.join(' ')} (${timeZone})`,
    reason.reason && `reason: ${reason.reason}`,
  ];
  return [`  ${text}`, ...details.filter(Boolean).map((detail) => `    ${detail}`)];
}

function report(question: Question, answers: Answer[]): string {
  const asked = `“${question.description}” ${question.project ? `in ${question.project}` : 'organization-wide'}`;
  const lines = answers.flatMap(({ email, allowed, reasons }) => [
    `${email} ${allowed ? 'holds' : 'does not hold'} ${asked}.`,
    ...reasons.flatMap((reason) => linesOf(reason, question.time_zone)),
  ]);
  // A name must not be able to move the terminal's cursor, or pass for a line of ours.
  return lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n') || `Nobody holds ${asked}.`;
}

/** The words are a permission's key and perhaps an address, in either order. */
export async function explain(words: string[], options: ExplainOptions): Promise<void> {
  const email = words.find((word) => word.includes('@'));
  const [permission, ...others] = words.filter((word) => word !== email);
  if (!permission || others.length > 0) throw new CliError('Name one permission, and at most one member’s address.');

  await onSchema(options.dbUrl, async (sql) => {
    const question = await readQuestion(sql, permission, options);
    const answers = await ask(sql, question, email);
    console.log(
      options.json ? JSON.stringify(email ? answers[0] : { holders: answers }, null, 2) : report(question, answers),
    );
  });
}
