import 'server-only';
import { z } from 'zod';
import type { Permission } from '@/lib/access/keys';
import { parsed } from './replies';
import type { Context } from './workspace';

const contact = z.object({ name: z.string().nullable(), email: z.string().nullable() });

/** Admins who could give the caller these permissions in this scope. */
export async function getAccessContacts(
  context: Context,
  permissions: Permission[],
): Promise<z.infer<typeof contact>[]> {
  const { supabase, organizationId, projectId } = context;
  const args = { p_organization_id: organizationId, p_project_id: projectId, p_permissions: permissions };
  return parsed(z.array(contact), await supabase.rpc('get_access_contacts', args));
}
