import { z } from 'zod';
import type { Option } from '@/components/form/use-options';
import { requireStaff } from '@/lib/server/guards';
import { readListQuery, type ListQuery, type Page } from '@/lib/server/list';
import { jsonRoute } from '@/lib/server/route';
import type { Context } from '@/lib/server/workspace';

/** The first fifty matches, by name, of what row-level security shows the caller. */
export function optionsRoute<Row>(
  list: (context: Context, query: ListQuery<'name'>) => Promise<Page<Row>>,
  toOption: (row: Row) => Option,
): ReturnType<typeof jsonRoute> {
  return jsonRoute(
    z.object({ org: z.string(), project: z.string().optional(), q: z.string().optional() }),
    async ({ q, ...scope }) => {
      const { rows, total } = await list(await requireStaff(scope), readListQuery({ q }, ['name'], 50));
      return { rows: rows.map(toOption), total };
    },
  );
}
