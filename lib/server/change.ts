// A change to access is described as a call, so that saving it and previewing it run the very same one.
import 'server-only';
import { z } from 'zod';
import type { Preview } from '@/lib/access/preview';
import type { Database } from '@/lib/supabase/database.generated';
import { maybe } from './fields';
import { dataOf, type Explanations } from './replies';
import type { Context } from './workspace';

type Functions = Database['public']['Functions'];

export type Change = {
  [Name in keyof Functions]: Functions[Name]['Args'] extends { p_organization_id: string }
    ? { name: Name; args: Omit<Functions[Name]['Args'], 'p_organization_id'>; explanations?: Explanations }
    : never;
}[keyof Functions];

const named = z.object({ id: z.string(), name: z.string() });

const preview: z.ZodType<Preview> = z.object({
  gaining: z.number(),
  losing: z.number(),
  sees_all: z.boolean(),
  total: z.number(),
  changes: z.array(
    z.object({
      effect: z.enum(['gain', 'loss']),
      member_count: z.number(),
      members: z.array(z.object({ id: z.string(), name: maybe })),
      permissions: z.array(z.object({ key: z.string(), description: z.string() })),
      projects: z.array(named).nullable(),
      except: z.array(named),
      windows: z.array(z.object({ starts_at: maybe, expires_at: maybe })),
    }),
  ),
});

export async function saveChange({ supabase, organizationId }: Context, change: Change): Promise<void> {
  const reply = await supabase.rpc(change.name, { ...change.args, p_organization_id: organizationId });
  dataOf<unknown>(reply, change.explanations);
}

export async function previewChange({ supabase, organizationId }: Context, change: Change): Promise<Preview> {
  const args = { p_organization_id: organizationId, p_function: change.name, p_arguments: change.args };
  return preview.parse(dataOf(await supabase.rpc('preview_change', args), change.explanations));
}
