import type { Module } from './module';

/** The lines whose condition holds. */
export const lines = (...parts: (string | false | undefined)[]): string =>
  parts.filter((part) => typeof part === 'string').join('\n');

const scopeId = ({ scope }: Module): string =>
  scope === 'project' ? 'projectIdOf(context)' : 'context.organizationId';
const importProjectId = ({ scope }: Module): string | false =>
  scope === 'project' && `import { projectIdOf } from '@/lib/server/guards';`;

export function actionsOf(added: Module): string {
  const { table, type, edit, scope, noun } = added;
  const sentence = noun.charAt(0).toUpperCase() + noun.slice(1);
  const here = `.eq('${scope}_id', ${scopeId(added)})`;
  return lines(
    `'use server';

import { z } from 'zod';
import { guardedAction } from '@/lib/server/action';
import { id, name, optional, text } from '@/lib/server/fields';`,
    importProjectId(added),
    `import { changedRow } from '@/lib/server/replies';

const fields = z.object({ id: optional(id), name, notes: text(10_000).default('') });

export const save${type}Action = guardedAction('${edit}', fields, async (context, { id, ...values }) => {
  const table = context.supabase.from('${table}');
  const write = id
    ? table.update(values).eq('id', id)${here}
    : table.insert({ ...values, organization_id: context.organizationId${scope === 'project' ? ', project_id: projectIdOf(context)' : ''} });
  changedRow(await write.select('id'));
  return { message: '${sentence} saved.' };
});

export const delete${type}Action = guardedAction('${edit}', z.object({ id }), async (context, { id }) => {
  changedRow(await context.supabase.from('${table}').delete().eq('id', id)${here}.select('id'));
  return { message: '${sentence} deleted.' };
});`,
  );
}

export function formsOf({ type, noun, sensitive }: Module): string {
  return `import type { ReactNode } from 'react';
import { DialogForm } from '@/components/form/dialog-form';
import { TextareaField, TextField } from '@/components/form/fields';
import type { Scope } from '@/lib/access/scope';
import { delete${type}Action, save${type}Action } from './actions';

export interface Row {
  id: string;
  name: string;
  notes: string;
  created_at: string;${sensitive ? '\nis_restricted: boolean;' : ''}
}

export function Save${type}Form({ scope, row }: { scope: Scope; row?: Row }): ReactNode {
  return (
    <DialogForm action={save${type}Action.bind(null, scope)} values={{ id: row?.id }} title={row ? \`Edit \${row.name}\` : 'New ${noun}'} description="Only the name is needed." submit="Save">
      <TextField name="name" label="Name" defaultValue={row?.name} />
      <TextareaField name="notes" label="Notes" defaultValue={row?.notes} />
    </DialogForm>
  );
}

export function Delete${type}Form({ scope, row }: { scope: Scope; row: Row }): ReactNode {
  return (
    <DialogForm action={delete${type}Action.bind(null, scope)} values={{ id: row.id }} title={\`Delete \${row.name}?\`} description="This cannot be undone." submit="Delete" destructive />
  );
}`;
}

export function pageOf(added: Module): string {
  const { table, type, label, plural, noun, recordType, scope, sensitive, view, edit } = added;
  return lines(
    sensitive && `import { manageAccessActions } from '@/components/access/manage-access/manage-access';`,
    `import { protectedPage } from '@/components/access/protected-route';`,
    sensitive && `import { RestrictedMark } from '@/components/access/restricted';`,
    `import { DataTable } from '@/components/data-table/data-table';
import { Titled } from '@/components/data-table/rows';
import { ActionMenu } from '@/components/form/action-menu';
import { AddButton } from '@/components/form/add-button';
import { PageHeader } from '@/components/shell/page-header';
import { Time } from '@/components/ui/time';
import { whyNot } from '@/lib/access/describe';`,
    sensitive && `import { id } from '@/lib/server/fields';`,
    importProjectId(added),
    `import { containing, pageOfTable, readListQuery${sensitive ? ', type Page' : ''} } from '@/lib/server/list';
import { Delete${type}Form, Save${type}Form, type Row } from './forms';

export const metadata = { title: '${label}' };

export default protectedPage([${view ? `'${view}'` : ''}], async (context, searchParams) => {
  const { scope, supabase } = context;
  const query = readListQuery(searchParams, ['name', 'created_at']);
  const select = supabase
    .from('${sensitive ? 'v_' : ''}${table}')
    .select('id, name, notes, created_at${sensitive ? ', is_restricted' : ''}', { count: 'exact' })
    .eq('${scope}_id', ${scopeId(added)});
  if (query.search) select.or(containing(query.search, ['name', 'notes']));`,
    sensitive &&
      `const linked = id.safeParse(query.params.id).data;
  if (linked) select.eq('id', linked);
  // The generated types take every column of a view for nullable.`,
    `const page = ${sensitive ? '(await pageOfTable(select, query)) as Page<Row>' : 'await pageOfTable(select, query)'};

  const disabledBecause = whyNot(context, '${edit}');
  const actionsFor = (row: Row) => [
    { label: 'Edit', disabledBecause, dialog: <Save${type}Form scope={scope} row={row} /> },`,
    sensitive && `...manageAccessActions(context, { type: '${recordType}', id: row.id }),`,
    `{ label: 'Delete', disabledBecause, dialog: <Delete${type}Form scope={scope} row={row} /> },
  ];

  return (
    <>
      <PageHeader title="${label}" actions={<AddButton primary label="New ${noun}" disabledBecause={disabledBecause} dialog={<Save${type}Form scope={scope} />} />} />
      <DataTable noun="${plural}" page={page} query={query} rowKey={(row) => row.id} empty="There are no ${plural} yet."
        columns={[
          { header: 'Name', sort: 'name', cell: (row) => <Titled title={row.name} detail={row.notes} ${sensitive ? 'mark={<RestrictedMark record={row} />}' : ''} /> },
          { header: 'Created', sort: 'created_at', kind: 'wide', cell: (row) => <Time value={row.created_at} /> },
          { header: 'Actions', kind: 'actions', cell: (row) => <ActionMenu subject={row.name} actions={actionsFor(row)} /> },
        ]}
      />
    </>
  );
});`,
  );
}
