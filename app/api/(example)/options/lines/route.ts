import { optionsRoute } from '@/app/api/options/options-route';
import { listRecords } from '@/lib/example/queries';

export const GET = optionsRoute(
  (context, query) => listRecords(context, 'budget_line_list', query, { where: { is_dropped: 'false' } }),
  ({ id, name, budget }) => ({ id, label: name, detail: budget ?? '' }),
);
