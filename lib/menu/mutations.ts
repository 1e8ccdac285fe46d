import 'server-only';
import type { z } from 'zod';
import { dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import { leadsToEditor } from './layout';
import { getMenuLayout } from './queries';
import type { menuSchema } from './schema';

/** The way back to the editor stays in the menu, whatever was sent. */
export async function saveMenu(context: Context, { version, items }: z.infer<typeof menuSchema>): Promise<void> {
  const stored = (await getMenuLayout(context)).items;
  const kept = stored.filter((item) => leadsToEditor(stored, item)).map(({ key }) => key);
  dataOf(
    await context.supabase.rpc('save_menu', {
      p_organization_id: context.organizationId,
      p_items: items.map((item) => ({ ...item, is_hidden: item.is_hidden && !kept.includes(item.key) })),
      p_version: version,
    }),
  );
}
