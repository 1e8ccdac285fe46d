import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type postgres from 'postgres';
import { directorySchema, type Directory } from '@/lib/import/directory';
import { planImport } from '@/lib/import/plan';
import { runImport, type ImportCall } from '@/lib/import/report';
import {
  deliverInvitations,
  invitationLink,
  type Delivery,
  type Invitor,
  type IssuedLink,
} from '@/lib/invitations/mail';
import { mailSettingsFault } from '@/lib/mail/smtp';
import { AppError } from '@/lib/server/errors';
import { MAX_BYTES } from '@/lib/spreadsheet/table';
import { withSql } from '../backend/postgres';
import { inTransaction } from '../backend/transaction';
import { readChoices, requireUsable, type ChoiceOptions } from '../import/choices';
import { asJson, asText, failureAsJson } from '../import/output';
import { CliError, messageOf, progress } from '../output';
import { chooseAppUrl } from './app-url';
import { onSchema } from './database';

export interface ImportOptions extends ChoiceOptions {
  org: string;
  dryRun?: boolean;
  json?: boolean;
  dbUrl?: string;
  appUrl?: string;
}

const MAILS_AT_ONCE = 100;

/** A byte more than is allowed is enough to refuse it. */
function readFileStart(file: string): Promise<Buffer> {
  return buffer(createReadStream(file, { end: MAX_BYTES })).catch((error: unknown) => {
    throw new CliError(`${file} cannot be read: ${messageOf(error)}`);
  });
}

async function findOrganization(
  sql: postgres.Sql,
  slug: string,
): Promise<{ id: string; name: string; directory: Directory }> {
  const [found] = await sql<{ id: string; name: string; directory: unknown }[]>`
    select id, name, public.get_directory(id) as directory from public.organizations where slug = ${slug.toLowerCase()}`;
  if (!found) throw new CliError(`There is no organization “${slug}”.`);
  return { ...found, directory: directorySchema.parse(found.directory) };
}

/** A second connection reads how far the first has come. */
function importCall(url: string, sql: postgres.Sql, organizationId: string, reason: string): ImportCall {
  return (entries, isDryRun) =>
    withSql(url, async (watcher) => {
      const importId = randomUUID();
      const tell = async (): Promise<void> => {
        const [row] = await watcher`select public.get_import_progress(${importId}) as at`;
        if (row?.at) progress(`${isDryRun ? 'Checking' : 'Importing'} ${row.at.done} of ${row.at.total}`);
      };
      const timer = setInterval(() => void tell().catch(() => undefined), 2000);
      try {
        const [row] = await inTransaction(sql, async (transaction) => {
          await transaction`set local statement_timeout = 0`;
          return transaction`
            select public.import_members(${organizationId}, ${sql.json(entries)}, ${isDryRun}, ${reason}, ${importId}) as answer`;
        });
        return row?.answer;
      } finally {
        clearInterval(timer);
      }
    });
}

async function mailAll(links: IssuedLink[], invitor: Invitor): Promise<Delivery> {
  const all: Delivery = { sent: 0, unsent: [] };
  for (let start = 0; start < links.length; start += MAILS_AT_ONCE) {
    const { sent, unsent, problem } = await deliverInvitations(links.slice(start, start + MAILS_AT_ONCE), invitor);
    all.sent += sent;
    all.unsent.push(...unsent);
    all.problem ??= problem;
    if (sent > 0) progress(`Mailed ${all.sent} of ${links.length}`);
    else {
      // The next batch would only fail in the same way.
      const rest = links
        .slice(start + MAILS_AT_ONCE)
        .map((each) => ({ email: each.email, link: invitationLink(each, invitor) }));
      return { ...all, unsent: all.unsent.concat(rest) };
    }
  }
  return all;
}

async function run(file: string, options: ImportOptions): Promise<void> {
  const { org, dryRun = false, json, dbUrl } = options;
  const choices = readChoices(options);
  const appUrl = chooseAppUrl(options);
  const fault = dryRun ? undefined : mailSettingsFault(process.env);
  if (fault) throw new CliError(fault);
  const bytes = await readFileStart(file);

  await onSchema(dbUrl, async (sql, url) => {
    const { id, name, directory } = await findOrganization(sql, org);
    const { timeZone } = directory;
    const plan = await planImport(bytes, directory, choices);
    requireUsable(choices, plan.reading, directory);
    plan.reading.notes.forEach((note) => progress(note));

    const report = await runImport(plan, dryRun, importCall(url, sql, id, `Imported from ${basename(file)}`));
    const delivery = await mailAll(report.links, { appUrl, organization: name, timeZone });
    console.log((json ? asJson : asText)(report, delivery, timeZone));
    if (report.errors.length > 0) process.exitCode = 1;
  });
}

/** Runs as the database's owner, whom the rules of administration do not bind. */
export async function importMembers(file: string, options: ImportOptions): Promise<void> {
  try {
    await run(file, options);
  } catch (error) {
    if (!(error instanceof AppError || error instanceof CliError)) throw error;
    const message = error.message + (error instanceof AppError && error.field === 'encoding' ? ' See --encoding.' : '');
    if (options.json) console.log(failureAsJson(error instanceof AppError ? error.reason : 'invalid', message));
    throw new CliError(message, error instanceof CliError ? error.exitCode : 1);
  }
}
