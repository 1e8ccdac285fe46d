import type { ReactNode } from 'react';
import { EmptyState, NoMatch } from '@/components/data-table/empty-state';
import type { Filter } from '@/components/data-table/toolbar';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { scopePath } from '@/lib/access/scope';
import { nameOfChoice, type NamedFilter } from '@/lib/audit/choices';
import { KINDS } from '@/lib/audit/entry';
import { readFilters, type Filters } from '@/lib/audit/filters';
import { getEntryPage } from '@/lib/audit/queries';
import { readParams, type SearchParams } from '@/lib/server/list';
import type { Context } from '@/lib/server/workspace';
import { listHref } from '@/lib/ui/list-href';
import { AuditToolbar } from './audit-toolbar';
import { EntryItem } from './entry-item';

const PICKERS = {
  actor: { label: 'Actor', none: 'Any actor' },
  member: { label: 'Member', none: 'Any member' },
  project: { label: 'Project', none: 'Any project' },
};

const KIND_FILTER: Filter = {
  name: 'kind',
  label: 'Kind',
  options: [{ value: '', label: 'Any kind' }, ...Object.entries(KINDS).map(([value, label]) => ({ value, label }))],
};

async function picker(context: Context, name: NamedFilter, id: string | undefined): Promise<Filter> {
  const chosen = id && ((await nameOfChoice(context, name, id)) ?? `Unknown ${name}`);
  return { name, ...PICKERS[name], kind: `${name}s/audit`, chosen };
}

interface AuditLogProps {
  context: Context;
  searchParams: SearchParams;
  /** Makes it the history of one member, role or group. */
  about?: Pick<Filters, 'member' | 'role' | 'group'>;
}

/** The scope's audit log, with its filters, paging and export. The page has checked `audit.view`. */
export async function AuditLog({ context, searchParams, about = {} }: AuditLogProps): Promise<ReactNode> {
  const { before, after, role, group, ...given } = readParams(searchParams);
  const filters = readFilters(given);
  const params = Object.fromEntries(Object.entries(filters).filter(([, value]) => value));
  const offered = (['actor', 'member', 'project'] as const).filter(
    (name) => !(name in about) && !(name === 'project' && context.projectId),
  );
  const [{ entries, newer, older }, pickers] = await Promise.all([
    getEntryPage(context, { ...filters, ...about }, { before, after }),
    Promise.all(offered.map((name) => picker(context, name, filters[name]))),
  ]);
  const exportPath = scopePath(context.scope, context.projectId ? '/history/export' : '/audit/export');
  const step = (label: string, param: string, cursor: string | undefined): ReactNode => (
    <Button asChild={Boolean(cursor)} variant="outline" size="sm" disabled={!cursor}>
      {cursor ? <Link href={listHref(params, { [param]: cursor })}>{label}</Link> : label}
    </Button>
  );

  return (
    <div className="grid grid-cols-1 gap-3">
      <AuditToolbar
        params={params}
        filters={[...pickers, KIND_FILTER]}
        exportHref={exportPath + listHref(params, about)}
      />
      {entries.length > 0 ? (
        <ol aria-label="Changes" className="divide-y overflow-hidden rounded-lg border">
          {entries.map((entry) => (
            <EntryItem key={entry.id} entry={entry} params={params} offered={offered} />
          ))}
        </ol>
      ) : before || Object.keys(params).length > 0 ? (
        <NoMatch noun="changes" />
      ) : (
        <EmptyState>Nothing has changed yet.</EmptyState>
      )}
      {(newer || older) && (
        <nav aria-label="Pages of changes" className="flex justify-end gap-2">
          {step('Newer', 'after', newer)}
          {step('Older', 'before', older)}
        </nav>
      )}
    </div>
  );
}
