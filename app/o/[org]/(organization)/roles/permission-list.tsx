'use client';

import { useState, type ReactNode } from 'react';
import { EmptyState } from '@/components/data-table/empty-state';
import { Badge } from '@/components/ui/badge';
import { Input } from '@/components/ui/input';
import type { Source } from '@/lib/access/role-contents';
import type { CatalogPermission } from '@/lib/roles/queries';
import { groupBy } from '@/lib/ui/group-by';
import { countOf, matchesSearch } from '@/lib/ui/text';

interface PermissionListProps {
  catalog: CatalogPermission[];
  contents: Map<string, Source>;
  /** Why a permission that the role lacks cannot be added. */
  whyNotAdd: (permission: CatalogPermission) => string | undefined;
  /** Without it, the list is read-only. */
  onToggle?: (key: string, on: boolean) => void;
}

const SHOWN = 300;

export function PermissionList({ catalog, contents, whyNotAdd, onToggle }: PermissionListProps): ReactNode {
  const [search, setSearch] = useState('');
  const found = catalog.filter(({ module, description, key }) => matchesSearch(search, module, description, key));

  const noteOn = (permission: CatalogPermission): ReactNode => {
    const source = contents.get(permission.key);
    if (source?.kind === 'inherited') return <Badge variant="secondary">Inherited from {source.from}</Badge>;
    if (source?.kind === 'implied') {
      return (
        <Badge variant="secondary">Implied by “{catalog.find(({ key }) => key === source.from)?.description}”</Badge>
      );
    }
    const obstacle = !source && onToggle && whyNotAdd(permission);
    return obstacle && <span className="text-xs text-muted-foreground">{obstacle}</span>;
  };

  return (
    <section aria-label="Permissions" className="grid grid-cols-1 content-start gap-3">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <h2 className="text-base font-semibold">
          Permissions{' '}
          <span role="status" className="ml-1 text-sm font-normal text-muted-foreground">
            {contents.size.toLocaleString('en')} given
          </span>
        </h2>
        <Input
          type="search"
          aria-label="Search permissions"
          placeholder="Search permissions"
          onChange={(event) => setSearch(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
          className="sm:w-64"
        />
      </div>
      {found.length === 0 && <EmptyState>No permissions match.</EmptyState>}
      {groupBy(found.slice(0, SHOWN), ({ module }) => module).map(([module, permissions]) => (
        <div key={module} role="group" aria-label={module} className="overflow-hidden rounded-lg border">
          <h3 className="bg-sidebar px-3 py-1.5 text-xs font-medium">{module}</h3>
          {permissions.map((permission) => {
            const note = noteOn(permission);
            const noteId = `note-${permission.key}`;
            return (
              <div key={permission.key} className="flex flex-wrap items-center gap-x-3 border-t px-3 py-1.5">
                <label className="flex flex-1 basis-64 items-center gap-3 has-enabled:cursor-pointer">
                  <input
                    type="checkbox"
                    checked={contents.has(permission.key)}
                    disabled={!onToggle || Boolean(note)}
                    aria-describedby={note ? noteId : undefined}
                    onChange={(event) => onToggle?.(permission.key, event.target.checked)}
                  />
                  <span className="min-w-0">
                    {permission.description}{' '}
                    <code className="block text-xs text-muted-foreground">{permission.key}</code>
                  </span>
                </label>
                {note && (
                  <span id={noteId} className="pl-7">
                    {note}
                  </span>
                )}
              </div>
            );
          })}
        </div>
      ))}
      {found.length > SHOWN && (
        <EmptyState>Search to reach the other {countOf(found.length - SHOWN, 'permission')}.</EmptyState>
      )}
    </section>
  );
}
