import { optionsRoute } from '@/app/api/options/options-route';
import { listRecords } from '@/lib/example/queries';

export const GET = optionsRoute(
  (context, query) => listRecords(context, 'v_engagements', query),
  ({ id, name, position }) => ({ id, label: name, detail: position }),
);
