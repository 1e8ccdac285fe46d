import type { Module } from './module';

const held = ({ scope }: Module, key: string | undefined): string =>
  `${scope}_id = any ((select public.${key ? `${scope}s_with('${key}')` : 'member_organizations()'})::uuid[])`;

function table(added: Module): string {
  const { table: name, scope, label } = added;
  const inProject = scope === 'project';
  const scopeColumns = inProject ? 'organization_id, project_id' : 'organization_id';
  const columns = [
    'id uuid primary key default gen_random_uuid()',
    ...(inProject
      ? ['organization_id uuid not null', 'project_id uuid not null']
      : ['organization_id uuid not null references public.organizations on delete cascade']),
    'name text not null check (private.is_valid_name(name))',
    `notes text not null default '' check (char_length(notes) <= 10000)`,
    'created_by uuid default auth.uid() references public.profiles on delete set null',
    'created_at timestamptz not null default now()',
    ...(inProject
      ? ['foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade']
      : []),
  ];
  return `create table public.${name} (
  ${columns.join(',\n  ')}
);
comment on table public.${name} is '${label} of ${inProject ? 'a project' : 'an organization'}.';
create index on public.${name} (${inProject ? 'project_id, organization_id' : 'organization_id'});
create index on public.${name} (created_by);

call private.protect_table('public.${name}'); -- turns row-level security on, and revokes everything
grant select, delete, insert (${scopeColumns}, name, notes), update (name, notes) on public.${name} to authenticated;
grant select, insert, update, delete on public.${name} to service_role;`;
}

function policies(added: Module, commands: string[]): string {
  const { pattern, view, edit, manage } = added;
  const condition = (key: string | undefined): string =>
    pattern === 'owned'
      ? `\n  ${held(added, key)} and created_by = (select auth.uid())\n  or ${held(added, manage)}\n`
      : held(added, key);
  const verbs: Record<string, string> = { select: 'read', insert: 'add', update: 'change', delete: 'delete' };
  const written = commands.map((command) => {
    const key = command === 'select' ? view : edit;
    const who = pattern === 'owned' ? 'Its maker and managers' : key ? `Holders of ${key}` : 'Staff';
    return `create policy "${who} ${verbs[command]} it" on public.${added.table} for ${command} to authenticated${pattern === 'owned' ? ' ' : '\n  '}${command === 'insert' ? 'with check' : 'using'} (${condition(key)});`;
  });
  return ['-- The sub-selects run once per statement, not once per row.', ...written].join('\n');
}

function declaration({ table: name, recordType, scope, pattern, view, edit, manage, noun, path }: Module): string {
  const keys =
    pattern === 'owned'
      ? `p_view_permission => '${manage}', p_owner_column => 'created_by', p_owner_permission => '${view}'`
      : `p_view_permission => '${view}', p_edit_permission => '${edit}'`;
  return `-- This adds policies, the guards of sensitive records, and the view v_${name}. To mask single fields too, see
-- docs/sensitivity.md.
call private.declare_record_type('${recordType}', 'public.${name}', '${scope}',
  ${keys},
  p_noun => '${noun}', p_path => '/${path}?id={id}');`;
}

export function migrationOf(added: Module): string {
  const { table: name, scope, pattern, sensitive } = added;
  const writes = ['insert', 'update', 'delete'];
  const parts = [
    table(added),
    sensitive && declaration(added),
    sensitive ? pattern === 'owned' && policies(added, writes) : policies(added, ['select', ...writes]),
    scope === 'project' &&
      `create trigger read_only_when_archived after insert or update or delete on public.${name}
  for each row when (row_security_active('public.${name}'::regclass)) execute function private.refuse_if_archived();`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
