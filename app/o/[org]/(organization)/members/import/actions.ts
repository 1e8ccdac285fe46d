'use server';

// Not guardedAction, which would render the page again after each preview and each batch of mail.
import type { Scope } from '@/lib/access/scope';
import { importMembers, mailInvitations, type ReportView } from '@/lib/import/mutations';
import { importSchema, mailingSchema } from '@/lib/import/schema';
import type { Delivery } from '@/lib/invitations/mail';
import { openAction } from '@/lib/server/action';
import type { ActionResult } from '@/lib/server/action-result';
import { requirePermission } from '@/lib/server/guards';

export async function importAction(scope: Scope, raw: unknown): Promise<ActionResult<{ report: ReportView }>> {
  return openAction(importSchema, async (input) => ({
    report: await importMembers(await requirePermission(scope, 'members.manage'), input),
  }))(raw);
}

export async function mailAction(scope: Scope, raw: unknown): Promise<ActionResult<{ delivery: Delivery }>> {
  return openAction(mailingSchema, async ({ tokens }) => ({
    delivery: await mailInvitations(await requirePermission(scope, 'members.invite'), tokens),
  }))(raw);
}
