import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { EmptyState } from '@/components/data-table/empty-state';
import { Pagination } from '@/components/data-table/pagination';
import { Rows, Titled } from '@/components/data-table/rows';
import { Section } from '@/components/shell/page-header';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { Time } from '@/components/ui/time';
import { heldDuring, turnsOf, type Days, type HeldPermission, type Turn } from '@/lib/past-access/timeline';
import { pageOfArray, type ListQuery } from '@/lib/server/list';
import { listHref } from '@/lib/ui/list-href';
import { listOf } from '@/lib/ui/text';

export interface Day extends Days {
  date: string;
  label: string;
}

const HELD = { throughout: 'Yes', partly: 'Part of the day', never: 'No' };
const NAMED = 12;

/** What was held on one day or, with two, on each. */
export function HeldOnDays({
  title,
  permissions,
  days,
  params,
}: {
  title: string;
  permissions: HeldPermission[];
  days: Day[];
  params: Record<string, string>;
}): ReactNode {
  const rows = permissions.filter((permission) => days.some((day) => heldDuring(permission, day) !== 'never'));
  const changeOf = (permission: HeldPermission): ReactNode => {
    const [was, is] = days.map((day) => heldDuring(permission, day) !== 'never');
    return (
      is !== undefined &&
      was !== is && (
        <Badge variant={is ? 'default' : 'destructive'} className="ml-2">
          {is ? 'Gained' : 'Lost'}
        </Badge>
      )
    );
  };
  return (
    <Section title={title} description="Choose a permission to see who granted it.">
      {rows.length === 0 ? (
        <EmptyState>They held no permission there.</EmptyState>
      ) : (
        <Rows
          noun="permissions"
          rows={rows.toSorted((one, other) => Number(!changeOf(one)) - Number(!changeOf(other)))}
          rowKey={({ key }) => key}
          columns={[
            {
              header: 'Permission',
              cell: (permission) => (
                <Titled
                  title={permission.description}
                  mark={changeOf(permission)}
                  detail={<code>{permission.key}</code>}
                  href={listHref(params, { member: undefined, page: undefined, permission: permission.key })}
                />
              ),
            },
            ...days.map((day) => ({
              header: day.label,
              cell: (permission: HeldPermission) => HELD[heldDuring(permission, day)],
            })),
          ]}
        />
      )}
    </Section>
  );
}

function Side({ turn, side }: { turn: Turn; side: 'gained' | 'lost' }): ReactNode {
  const [Icon, color] = side === 'gained' ? [Plus, 'text-primary'] : [Minus, 'text-destructive'];
  const names = turn[side].map(({ description }) => description);
  return (
    names.length > 0 && (
      <p className="flex gap-2">
        <Icon role="img" aria-label={side} className={`mt-0.5 size-4 shrink-0 ${color}`} />
        {listOf(names.slice(0, NAMED), names.length)}
      </p>
    )
  );
}

export function Timeline({
  permissions,
  query,
  timeZone,
  now,
  historyPath,
}: {
  permissions: HeldPermission[];
  query: ListQuery;
  timeZone: string;
  now: string;
  historyPath: string;
}): ReactNode {
  const { rows, total } = pageOfArray(turnsOf(permissions), query);
  return (
    <Section
      title="Timeline"
      actions={
        <Link href={historyPath} className="text-primary hover:underline">
          The changes behind it
        </Link>
      }
    >
      {total === 0 && <EmptyState>They have never held a permission there.</EmptyState>}
      <ol className="space-y-4 border-l pl-4 empty:hidden">
        {rows.map((turn) => (
          <li
            key={turn.at}
            className="relative space-y-1 before:absolute before:top-1.5 before:-left-[21px] before:size-2 before:rounded-full before:bg-primary"
          >
            <p className="font-medium">
              <Time value={turn.at} edge="moment" timeZone={timeZone} />{' '}
              {Date.parse(turn.at) > Date.parse(now) && <Badge variant="outline">Ahead</Badge>}
            </p>
            <Side turn={turn} side="gained" />
            <Side turn={turn} side="lost" />
          </li>
        ))}
      </ol>
      <Pagination noun="changes" {...query} total={total} />
    </Section>
  );
}
