import 'server-only';
import { z } from 'zod';
import { getInvitor } from '@/lib/invitations/invitor';
import { deliverInvitations, invitationLink, issuedLink, type Delivery } from '@/lib/invitations/mail';
import { AppError } from '@/lib/server/errors';
import { dataOf, parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import { cleanCell } from '@/lib/spreadsheet/cells';
import { OUTCOME_NAMES } from './outcomes';
import { planImport } from './plan';
import { getDirectory } from './queries';
import { runImport, type Report } from './report';
import type { importSchema } from './schema';

/** How many lines, errors and names the browser is sent. */
const SHOWN = 1000;
const QUERY_CANCELED = '57014';

export interface NewLink {
  email: string;
  token: string;
  link: string;
}

/** The start of a report, changes first. Every link is in it, since none can be read again. */
export interface ReportView extends Omit<Report, 'links'> {
  lineCount: number;
  errorCount: number;
  links: NewLink[];
}

export async function importMembers(
  context: Context,
  { file, isDryRun, importId, ...choices }: z.infer<typeof importSchema>,
): Promise<ReportView> {
  const [directory, invitor] = await Promise.all([getDirectory(context), getInvitor(context)]);
  const plan = await planImport(Buffer.from(await file.arrayBuffer()), directory, choices);
  const report = await runImport(plan, isDryRun, async (p_entries, p_dry_run) => {
    const reply = await context.supabase.rpc('import_members', {
      p_organization_id: context.organizationId,
      p_entries,
      p_dry_run,
      p_reason: `Imported from ${cleanCell(file.name.slice(0, 200))}`,
      p_import_id: importId,
    });
    if (reply.error?.code === QUERY_CANCELED)
      throw new AppError(400, 'too_slow', 'This took too long, so nothing was changed. Split the file, and try again.');
    return dataOf(reply);
  });

  const { reading, lines, errors, links } = report;
  const { roles, projects } = reading.unmatched;
  return {
    ...report,
    reading: { ...reading, unmatched: { roles: roles.slice(0, SHOWN), projects: projects.slice(0, SHOWN) } },
    lines: OUTCOME_NAMES.flatMap((name) => lines.filter(({ outcome }) => outcome === name)).slice(0, SHOWN),
    lineCount: lines.length,
    errors: errors.slice(0, SHOWN),
    errorCount: errors.length,
    links: links.map((each) => ({ email: each.email, token: each.token, link: invitationLink(each, invitor) })),
  };
}

/** The database names each token's address, so the browser cannot have mail sent to any other. */
export async function mailInvitations(context: Context, tokens: string[]): Promise<Delivery> {
  const args = { p_organization_id: context.organizationId, p_tokens: tokens };
  const [reply, invitor] = await Promise.all([context.supabase.rpc('get_invitation_links', args), getInvitor(context)]);
  return deliverInvitations(parsed(z.array(issuedLink), reply), invitor);
}
