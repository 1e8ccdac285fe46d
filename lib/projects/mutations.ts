import 'server-only';
import type { z } from 'zod';
import { AppError } from '@/lib/server/errors';
import { projectIdOf } from '@/lib/server/guards';
import { changedRow, dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { projectSchema } from './schema';

type ProjectInput = z.infer<typeof projectSchema>;

const explanations = { duplicate: { field: 'slug', message: 'Another project has this URL name.' } };

export async function createProject({ supabase, organizationId }: Context, input: ProjectInput): Promise<void> {
  dataOf(await supabase.from('projects').insert({ organization_id: organizationId, ...input }), explanations);
}

export async function updateProject(
  context: Context,
  change: ProjectInput | { archived_at: string | null },
): Promise<void> {
  changedRow(
    await context.supabase.from('projects').update(change).eq('id', projectIdOf(context)).select('id'),
    explanations,
  );
}

export async function deleteProject(context: Context, confirmation: string): Promise<void> {
  if (confirmation !== context.scope.project) {
    throw new AppError(400, 'not_confirmed', `Type ${context.scope.project} to confirm.`, 'confirmation');
  }
  changedRow(await context.supabase.from('projects').delete().eq('id', projectIdOf(context)).select('id'));
}
