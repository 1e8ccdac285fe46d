import type { ReactNode } from 'react';
import { DataTable } from '@/components/data-table/data-table';
import { Titled } from '@/components/data-table/rows';
import { Time } from '@/components/ui/time';
import type { PastHolder } from '@/lib/past-access/queries';
import type { Days } from '@/lib/past-access/timeline';
import type { ListQuery, Page } from '@/lib/server/list';
import { listHref } from '@/lib/ui/list-href';

function through({ kind, role, group, is_organization_wide }: PastHolder['grants'][number]): string {
  const what = {
    assignment: `The role ${role}`,
    group_assignment: `The role ${role}, through ${group ? `the group ${group}` : 'a group'}`,
    override: 'An allow',
    delegation: 'A delegation',
  };
  return `${what[kind]}${is_organization_wide ? ', organization-wide' : ''}`;
}

function When({ windows, days }: { windows: PastHolder['windows']; days: Days }): ReactNode {
  const isAt = (time: string | null, edge: string): boolean => time === null || Date.parse(time) === Date.parse(edge);
  return windows.map(({ starts_at, expires_at }) => (
    <div key={starts_at}>
      {isAt(starts_at, days.from) && isAt(expires_at, days.until) && 'Throughout'}
      {starts_at && !isAt(starts_at, days.from) && (
        <>
          From <Time value={starts_at} edge="moment" timeZone={days.timeZone} />{' '}
        </>
      )}
      {expires_at && !isAt(expires_at, days.until) && (
        <>
          Until <Time value={expires_at} edge="moment" timeZone={days.timeZone} />
        </>
      )}
    </div>
  ));
}

export function PastHolders({
  page,
  query,
  days,
}: {
  page: Page<PastHolder>;
  query: ListQuery;
  days: Days;
}): ReactNode {
  const question = { ...query.params, q: '', page: '' };
  return (
    <DataTable
      noun="holders"
      page={page}
      query={query}
      rowKey={({ user_id }) => user_id}
      allHref={listHref(question, {})}
      empty="Nobody held it there at that time."
      columns={[
        {
          header: 'Member',
          cell: ({ user_id, name, windows }) => (
            <Titled
              title={name ?? 'A former member'}
              href={listHref(question, { permission: undefined, member: user_id })}
              detail={<When windows={windows} days={days} />}
            />
          ),
        },
        {
          header: 'Through',
          cell: ({ grants }) =>
            grants.map((grant) => (
              <div key={grant.id + grant.granted_at} className="py-0.5 wrap-anywhere">
                {through(grant)}
                <div className="text-xs text-muted-foreground">
                  Granted {grant.granted_by !== undefined && `by ${grant.granted_by ?? 'the service or in SQL'} `}on{' '}
                  <Time value={grant.granted_at} timeZone={days.timeZone} />
                </div>
              </div>
            )),
        },
      ]}
    />
  );
}
