import type { ReactNode } from 'react';
import { DataTable } from '@/components/data-table/data-table';
import { Titled } from '@/components/data-table/rows';
import type { Holder } from '@/lib/explain/queries';
import type { Reason } from '@/lib/explain/schema';
import type { ListQuery, Page } from '@/lib/server/list';
import { listHref } from '@/lib/ui/list-href';
import { personName, placeOf } from '@/lib/ui/text';

const SOURCES_SHOWN = 3;

function through({ kind, chain, project, project_id, set_by }: Reason): string {
  const steps = chain.filter((step) => step.kind !== 'permission').map(({ label }) => label);
  const place = placeOf({ project, project_id });
  return `${steps.join(' → ')}${kind === 'delegation' && set_by ? ` from ${set_by}` : ''}, ${place}`;
}

export function Holders({ page, query }: { page: Page<Holder>; query: ListQuery<'name'> }): ReactNode {
  const { permission = '', project = '' } = query.params;
  return (
    <DataTable
      noun="holders"
      page={page}
      query={query}
      rowKey={(holder) => holder.user_id}
      allHref={listHref({ permission, project }, {})}
      empty="Nobody holds it there."
      columns={[
        {
          header: 'Member',
          sort: 'name',
          cell: (holder) => (
            <Titled
              title={personName(holder)}
              detail={holder.name && holder.email}
              href={listHref({ permission, project }, { member: holder.user_id })}
            />
          ),
        },
        {
          header: 'Through',
          cell: ({ reasons }) => (
            <ul className="wrap-anywhere">
              {reasons.slice(0, SOURCES_SHOWN).map((reason) => (
                <li key={reason.id}>{through(reason)}</li>
              ))}
              {reasons.length > SOURCES_SHOWN && (
                <li className="text-muted-foreground">And {reasons.length - SOURCES_SHOWN} more</li>
              )}
            </ul>
          ),
        },
      ]}
    />
  );
}
