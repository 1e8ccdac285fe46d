import type { CatalogPermission } from '@/lib/roles/queries';
import { pageOfArray } from '@/lib/server/list';
import type { Context } from '@/lib/server/workspace';
import { matchesSearch } from '@/lib/ui/text';
import { optionsRoute } from '../options-route';

export function permissionOptions(
  list: (context: Context) => Promise<CatalogPermission[]>,
): ReturnType<typeof optionsRoute> {
  return optionsRoute(
    async (context, query) =>
      pageOfArray(
        (await list(context)).filter((each) => matchesSearch(query.search, each.module, each.description, each.key)),
        query,
      ),
    ({ key, description }) => ({ id: key, label: description, detail: key }),
  );
}
