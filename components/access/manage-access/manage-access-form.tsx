'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { DialogForm } from '@/components/form/dialog-form';
import { FieldGroup, ReasonField, SwitchField } from '@/components/form/fields';
import { PinnedValue } from '@/components/form/pinned-value';
import { Alert } from '@/components/ui/alert';
import { Link } from '@/components/ui/link';
import { scopePath, type Scope } from '@/lib/access/scope';
import { scopeOf } from '@/lib/access/workspace';
import type { RecordAccess } from '@/lib/sensitivity/queries';
import { fetchJson } from '@/lib/ui/fetch-json';
import { groupBy } from '@/lib/ui/group-by';
import { listOf } from '@/lib/ui/text';
import { useWorkspace } from '../access-store';
import { setRecordAccessAction } from './actions';
import { Audience } from './audience';

export interface RecordRef {
  /** The key that the record type was declared with. */
  type: string;
  id: string;
}

const GROUPS: Record<string, string> = { personal: 'Personal details', payment: 'Payment details' };

function describeDerived(derived: RecordAccess['derived']): string {
  if (derived.length === 0) return 'No other record derives from it yet. Any that do will follow it.';
  const counts = derived.map(
    ({ count, noun, plural }) => `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`,
  );
  return `What derives from it follows it: ${listOf(counts)}.`;
}

function Inherited({
  scope,
  from: { noun, title, path, scope: level },
}: {
  scope: Scope;
  from: RecordAccess['inherited'][number];
}): ReactNode {
  const href = path && scopePath(level === 'project' ? scope : { org: scope.org }, path);
  return (
    <Alert>
      Already restricted by {title ? 'the' : 'a'} {noun}{' '}
      {href ? (
        <Link href={href} className="font-medium text-primary underline">
          {title}
        </Link>
      ) : (
        title
      )}
      . That holds whatever you choose here.
    </Alert>
  );
}

function Switches({ scope, record, stored }: { scope: Scope; record: RecordRef; stored: RecordAccess }): ReactNode {
  const [hidden, setHidden] = useState(stored.hidden);
  const [masked, setMasked] = useState(stored.fields.filter((field) => field.masked).map(({ name }) => name));
  const params = { ...scope, ...record, hidden: String(hidden), fields: masked.join() || '-' };
  const preview = useQuery({
    queryKey: ['record-access', params],
    queryFn: ({ signal }) => fetchJson<RecordAccess>('/api/access/record', params, signal),
    placeholderData: keepPreviousData,
    gcTime: 0,
    retry: false,
  });

  return (
    <>
      <PinnedValue name="version" value={stored.version} />
      {stored.inherited.map((from, index) => (
        <Inherited key={index} scope={scope} from={from} />
      ))}
      <SwitchField
        name="hidden"
        label="Restrict the whole record"
        hint={describeDerived(stored.derived)}
        checked={hidden}
        onChange={(event) => setHidden(event.target.checked)}
        className="rounded-lg border px-3 py-2 [&_label]:font-medium"
      />
      <div className="grid grid-cols-1 items-start gap-x-8 gap-y-4 empty:hidden sm:grid-cols-2">
        {groupBy(stored.fields, ({ group }) => group).map(([group, fields]) => (
          <FieldGroup key={group} name={group} label={GROUPS[group] ?? group} className="gap-2">
            {fields.map(({ name, label }) => (
              <SwitchField
                key={name}
                name="fields[]"
                value={name}
                label={label}
                checked={masked.includes(name)}
                onChange={({ target }) =>
                  setMasked(target.checked ? [...masked, name] : masked.filter((other) => other !== name))
                }
              />
            ))}
          </FieldGroup>
        ))}
      </div>
      {preview.isError ? (
        <Alert variant="destructive">Who would see it could not be worked out.</Alert>
      ) : (
        <Audience audience={(preview.data ?? stored).audience} isStale={preview.isFetching} />
      )}
      <ReasonField />
    </>
  );
}

/** The Manage Access dialog, for a record of any declared type in the page's scope. */
export function ManageAccessForm({ record }: { record: RecordRef }): ReactNode {
  const scope = scopeOf(useWorkspace());
  const { data: stored, isError } = useQuery({
    queryKey: ['record-access', record],
    queryFn: ({ signal }) => fetchJson<RecordAccess>('/api/access/record', { ...scope, ...record }, signal),
    gcTime: 0,
    retry: false,
  });
  return (
    <DialogForm
      action={setRecordAccessAction.bind(null, scope)}
      values={stored ? { ...record } : { ...record, version: '' }}
      title={stored ? `Manage access to ${stored.title}` : 'Manage access'}
      description="What you restrict shows only to members who are cleared for it: in no list, search or total for anyone else."
      submit="Save access"
    >
      {stored && <Switches scope={scope} record={record} stored={stored} />}
      {!stored &&
        (isError ? (
          <Alert variant="destructive">This record could not be loaded. It may be gone.</Alert>
        ) : (
          <p role="status" className="py-8 text-center text-muted-foreground">
            Loading…
          </p>
        ))}
    </DialogForm>
  );
}
