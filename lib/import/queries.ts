import 'server-only';
import { z } from 'zod';
import { parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import { getSupabase } from '@/lib/supabase/server';
import { directorySchema, type Directory } from './directory';

const progress = z.object({ done: z.number(), total: z.number() });
export type Progress = z.infer<typeof progress>;

export async function getDirectory({ supabase, organizationId }: Context): Promise<Directory> {
  return parsed(directorySchema, await supabase.rpc('get_directory', { p_organization_id: organizationId }));
}

/** Null unless the caller's import with that id is writing right now. */
export async function getImportProgress(importId: string): Promise<Progress | null> {
  const supabase = await getSupabase();
  return parsed(progress.nullable(), await supabase.rpc('get_import_progress', { p_import_id: importId }));
}
