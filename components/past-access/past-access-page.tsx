import type { ReactNode } from 'react';
import { Temporal } from 'temporal-polyfill';
import { protectedPage } from '@/components/access/protected-route';
import { EmptyState } from '@/components/data-table/empty-state';
import { Toolbar } from '@/components/data-table/toolbar';
import { PageHeader, Section } from '@/components/shell/page-header';
import { scopePath } from '@/lib/access/scope';
import { nameOfChoice } from '@/lib/audit/choices';
import { getTimeZone } from '@/lib/organizations/queries';
import { getTimeline, listPastHolders } from '@/lib/past-access/queries';
import { daysBetween } from '@/lib/past-access/timeline';
import { findPermission } from '@/lib/roles/queries';
import { id } from '@/lib/server/fields';
import { readListQuery } from '@/lib/server/list';
import { day } from '@/lib/time/days';
import { formatInstant } from '@/lib/time/format';
import { placeOf } from '@/lib/ui/text';
import { HeldOnDays, Timeline, type Day } from './member-over-time';
import { PastHolders } from './past-holders';

export const PastAccessPage = protectedPage(['audit.view'], async (context, searchParams) => {
  const { scope, workspace } = context;
  const query = readListQuery(searchParams, ['name']);
  const memberId = id.safeParse(query.params.member).data;
  const projectId = context.projectId ?? id.safeParse(query.params.project).data;
  const [timeZone, permission, member, project] = await Promise.all([
    getTimeZone(context),
    findPermission(context, query.params.permission),
    memberId && nameOfChoice(context, 'member', memberId),
    workspace.project?.name ?? (projectId && nameOfChoice(context, 'project', projectId)),
  ]);

  const now = Temporal.Now.zonedDateTimeISO(timeZone);
  const on = day.safeParse(query.params.on).data ?? now.toPlainDate().toString();
  const params = { ...query.params, on };
  const days = [...new Set([on, day.safeParse(query.params.and).data ?? on])].sort().map((each): Day => {
    const span = daysBetween(each, each, timeZone);
    return { ...span, date: each, label: formatInstant(span.from, 'day', timeZone) };
  });
  const period = daysBetween(days[0]?.date ?? on, days.at(-1)?.date ?? on, timeZone);
  const labels = days.map(({ label }) => label);
  const place = placeOf({ project });
  const notShown = <EmptyState>You may not see that access.</EmptyState>;

  async function answer(): Promise<ReactNode> {
    if (projectId && !project)
      return <EmptyState>That project does not exist, or you cannot see it. Choose another.</EmptyState>;
    if (memberId && !member)
      return <EmptyState>That member does not exist, or you cannot see them. Choose another.</EmptyState>;
    if (memberId) {
      const timeline = await getTimeline(context, memberId, projectId);
      const permissions = timeline?.filter(({ key }) => !permission || key === permission.key);
      if (!permissions) return notShown;
      return (
        <>
          <HeldOnDays
            title={`What ${member} could do ${place}, on ${labels.join(' and on ')}`}
            permissions={permissions}
            days={days}
            params={params}
          />
          <Timeline
            permissions={permissions}
            query={query}
            timeZone={timeZone}
            now={now.toInstant().toString()}
            historyPath={scopePath(scope, `${scope.project ? '/history' : '/audit'}?member=${memberId}`)}
          />
        </>
      );
    }
    if (!permission)
      return <EmptyState>Choose a member to see what they could do, or a permission to see who could.</EmptyState>;
    const page = await listPastHolders(context, { permission: permission.key, projectId, ...period }, query);
    if (!page) return notShown;
    return (
      <Section
        title={`Who held “${permission.description}” ${place}, ${labels.length > 1 ? `from ${labels.join(' to ')}` : `on ${labels.join()}`}`}
      >
        <PastHolders page={page} query={query} days={period} />
      </Section>
    );
  }

  return (
    <>
      <PageHeader
        title={scope.project ? 'Who had access' : 'Past access'}
        description={`What someone could do on a date, or who could do a thing. A second date compares, or ends a period. Dates are in ${timeZone}.`}
      />
      <Toolbar
        noun="question"
        searchable={false}
        params={params}
        filters={[
          { name: 'member', label: 'Member', kind: 'members/audit', none: 'Everyone', chosen: member },
          {
            name: 'permission',
            label: 'Permission',
            kind: 'permissions',
            none: 'Any permission',
            chosen: permission?.description,
          },
          ...(scope.project
            ? []
            : [
                {
                  name: 'project',
                  label: 'Project',
                  kind: 'projects/audit',
                  none: 'Organization-wide',
                  chosen: project,
                },
              ]),
          { name: 'on', label: 'On', isDate: true },
          { name: 'and', label: 'And', isDate: true },
        ]}
      />
      {await answer()}
    </>
  );
});
