import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { protectedPage } from '@/components/access/protected-route';
import { DataTable } from '@/components/data-table/data-table';
import { Titled } from '@/components/data-table/rows';
import { PageHeader } from '@/components/shell/page-header';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { Time } from '@/components/ui/time';
import { askPath } from '@/lib/access/paths';
import { listRequests, type AccessRequest } from '@/lib/requests/queries';
import { oneOf, readListQuery } from '@/lib/server/list';
import { formatDuration } from '@/lib/time/duration';
import { listHref } from '@/lib/ui/list-href';
import { describeRequest, RequestButtons } from './request-buttons';

export const metadata = { title: 'Requests' };

const VIEWS = { waiting: 'Waiting for me', mine: 'My requests', all: 'All that I can see' };
const EMPTY = {
  waiting: 'Nothing is waiting for you.',
  mine: 'You have not asked for anything.',
  all: 'Nobody has asked for anything.',
};

const STATUSES = {
  pending: ['Waiting', 'secondary'],
  approved: ['Approved', 'default'],
  refused: ['Refused', 'destructive'],
  withdrawn: ['Withdrawn', 'outline'],
  lapsed: ['Lapsed', 'outline'],
} as const;

function Status({
  request: { status, decider, note, granted_until, lapses_at },
}: {
  request: AccessRequest;
}): ReactNode {
  const [label, variant] = STATUSES[status];
  return (
    <>
      <Badge variant={variant}>{label}</Badge>
      <div className="text-xs wrap-anywhere text-muted-foreground">
        {status === 'pending' && (
          <>
            Lapses <Time value={lapses_at} />
          </>
        )}
        {(status === 'approved' || status === 'refused') && `By ${decider ?? 'a former admin'}`}
        {granted_until && (
          <>
            , until <Time value={granted_until} edge="end" />
          </>
        )}
        {note && `: “${note}”`}
      </div>
    </>
  );
}

export default protectedPage([], async (context, searchParams) => {
  const query = readListQuery(searchParams, ['asked']);
  const first = context.can('members.access.view') || context.workspace.waiting.requests ? 'waiting' : 'mine';
  const views = [first, ...(['waiting', 'mine', 'all'] as const).filter((view) => view !== first)] as const;
  const show = oneOf(query.params.show, views) ?? first;
  const params = { ...query.params, show: show === first ? '' : show };
  return (
    <>
      <PageHeader
        title="Requests"
        description="A request goes to everyone who could grant it. What they approve ends by itself."
        actions={
          <Button asChild>
            <Link href={askPath(context.scope, {})}>
              <Plus />
              Ask for access
            </Link>
          </Button>
        }
      />
      <DataTable
        noun="requests"
        page={await listRequests(context, query, show)}
        query={{ ...query, params }}
        filters={[
          {
            name: 'show',
            label: 'Show',
            isView: true,
            options: views.map((view) => ({ value: view === first ? '' : view, label: VIEWS[view] })),
          },
        ]}
        rowKey={(request) => request.id}
        empty={EMPTY[show]}
        allHref={listHref({ show: params.show }, {})}
        columns={[
          {
            header: 'Request',
            cell: (request) => (
              <Titled
                title={`${request.user_id === context.workspace.user.id ? 'You' : request.member} asked for ${describeRequest(request)}`}
                detail={`For ${formatDuration(request.minutes)}: ${request.reason}`}
              />
            ),
          },
          { header: 'Asked', sort: 'asked', kind: 'wide', cell: (request) => <Time value={request.created_at} /> },
          { header: 'Status', cell: (request) => <Status request={request} /> },
          {
            header: 'Actions',
            kind: 'actions',
            cell: (request) => <RequestButtons context={context} request={request} />,
          },
        ]}
      />
    </>
  );
});
