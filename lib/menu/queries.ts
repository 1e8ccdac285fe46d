import 'server-only';
import { z } from 'zod';
import { maybe } from '@/lib/server/fields';
import { parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { MenuLayout } from './layout';

const layout: z.ZodType<MenuLayout> = z.object({
  version: z.string(),
  items: z.array(
    z.object({
      key: z.string(),
      parent_key: maybe,
      scope: z.enum(['organization', 'project']),
      icon: maybe,
      path: maybe,
      needs: maybe,
      default_label: z.string(),
      label: maybe,
      is_hidden: z.boolean(),
    }),
  ),
  default_order: z.array(z.string()),
});

export async function getMenuLayout({ supabase, organizationId }: Context): Promise<MenuLayout> {
  return parsed(layout, await supabase.rpc('get_menu_layout', { p_organization_id: organizationId }));
}
