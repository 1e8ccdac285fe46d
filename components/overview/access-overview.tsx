import type { ReactNode } from 'react';
import { RecentChanges } from '@/components/audit/recent-changes';
import { Titled } from '@/components/data-table/rows';
import { EffectBadge, InvitationEnd } from '@/components/members/member-cells';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Time } from '@/components/ui/time';
import { scopePath, type Scope } from '@/lib/access/scope';
import { memberPath } from '@/lib/members/paths';
import { listPeople } from '@/lib/members/queries';
import { getOverview, type OverviewItem } from '@/lib/overview/queries';
import { readListQuery, type Page, type SearchParams } from '@/lib/server/list';
import type { Context } from '@/lib/server/workspace';
import { placeOf } from '@/lib/ui/text';

const FEW = 5;
const MANY = 1000;

interface PanelProps {
  title: string;
  total?: number;
  /** Where the rest is. */
  href: string | false;
  children: ReactNode;
}

function Panel({ title, total, href, children }: PanelProps): ReactNode {
  return (
    <Card role="region" aria-label={title} className="p-4">
      <div className="mb-2 flex items-baseline gap-2">
        <h2 className="font-semibold">{title}</h2>
        {Boolean(total) && <span className="text-muted-foreground">{total?.toLocaleString('en')}</span>}
        {href && (
          <Link href={href} aria-label={`See all: ${title}`} className="ml-auto text-primary hover:underline">
            See all
          </Link>
        )}
      </div>
      {children}
    </Card>
  );
}

function Lines<Row>({
  rows,
  empty,
  line,
}: {
  rows: Row[];
  empty: string;
  line: (row: Row) => [ReactNode, ReactNode];
}): ReactNode {
  if (rows.length === 0) return <p className="text-muted-foreground">{empty}</p>;
  return (
    <ul className="divide-y">
      {rows.map(line).map(([main, aside], index) => (
        <li key={index} className="flex items-baseline justify-between gap-x-3 py-2 max-sm:flex-col last:pb-0">
          {main}
          <span className="shrink-0 text-xs text-muted-foreground">{aside}</span>
        </li>
      ))}
    </ul>
  );
}

function pathOf(scope: Scope, { kind, user_id, group_id }: OverviewItem): string {
  if (kind === 'delegation') return scopePath({ org: scope.org }, '/delegations');
  return user_id ? memberPath(scope, user_id) : scopePath({ org: scope.org }, `/groups/${group_id}`);
}

function grantLine(scope: Scope, item: OverviewItem): [ReactNode, ReactNode] {
  const { kind, holder, what, project, project_id, expires_at } = item;
  const detail = (
    <>
      {(kind === 'allow' || kind === 'deny') && <EffectBadge effect={kind} />}
      {kind === 'delegation' && 'Borrows: '}
      {what}, {placeOf({ project, project_id })}
    </>
  );
  return [
    <Titled
      key="main"
      title={`${holder ?? 'A member'}${item.group_id ? ' (group)' : ''}`}
      href={holder ? pathOf(scope, item) : undefined}
      detail={detail}
    />,
    expires_at ? (
      <>
        Until <Time value={expires_at} edge="end" />
      </>
    ) : (
      'No end'
    ),
  ];
}

/** For those who see members' access in the scope. `?all=expiring` or `?all=overrides` lengthens that list. */
export async function AccessOverview({
  context,
  searchParams: { all },
}: {
  context: Context;
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { scope, can } = context;
  const [{ expiring, overrides }, invited] = await Promise.all([
    getOverview(context, all ? MANY : FEW),
    listPeople(context, readListQuery({ status: 'invited', dir: 'desc' }, ['joined'], FEW)),
  ]);
  const grants = (name: string, title: string, { rows, total }: Page<OverviewItem>, empty: string): ReactNode => (
    <Panel title={title} total={total} href={all !== name && total > FEW && `?all=${name}`}>
      <Lines rows={all === name ? rows : rows.slice(0, FEW)} empty={empty} line={(item) => grantLine(scope, item)} />
      {all === name && total > rows.length && (
        <p className="mt-2 text-muted-foreground">And {(total - rows.length).toLocaleString('en')} more.</p>
      )}
    </Panel>
  );

  return (
    <div className="grid grid-cols-1 gap-3 lg:grid-cols-2">
      {grants('expiring', 'Expiring soon', expiring, 'Nothing ends in the next 14 days.')}
      <Panel
        title="Pending invitations"
        total={invited.total}
        href={invited.total > 0 && scopePath(scope, `/${scope.project ? 'team' : 'members'}?status=invited`)}
      >
        <Lines
          rows={invited.rows.filter((person) => person.status === 'invited')}
          empty="Nobody is waiting to join."
          line={(person) => [
            <Titled
              key="main"
              title={person.email}
              detail={[...new Set(person.assignments.map(({ role }) => role))].join(', ') || 'No role'}
            />,
            <InvitationEnd key="aside" invitee={person} />,
          ]}
        />
      </Panel>
      {grants('overrides', 'Overrides in force', overrides, 'No override is in force.')}
      {can('audit.view') && (
        <Panel title="Recent changes" href={scopePath(scope, scope.project ? '/history' : '/audit')}>
          <RecentChanges context={context} />
        </Panel>
      )}
    </div>
  );
}
