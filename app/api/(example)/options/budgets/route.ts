import { optionsRoute } from '@/app/api/options/options-route';
import { listRecords } from '@/lib/example/queries';

export const GET = optionsRoute(
  (context, query) => listRecords(context, 'budget_list', query),
  ({ id, name, currency }) => ({ id, label: name, detail: currency }),
);
