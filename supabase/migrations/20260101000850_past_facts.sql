-- Facts that no longer hold, with the time during which they did. Only what changes is written, and adding a fact
-- writes nothing here.

-- No other foreign keys: history outlives the members, projects and permissions that it speaks of.
create table private.past_facts (
  organization_id uuid not null references public.organizations on delete cascade,
  user_id uuid not null,
  scope_id uuid, -- a project, or null for organization-wide
  permission_key text not null,
  held_during tstzmultirange not null,
  stood tstzrange not null
);
create index on private.past_facts (organization_id, user_id);
create index on private.past_facts (organization_id, permission_key);
call private.protect_table('private.past_facts');

-- One instant for a whole statement, so that no half of a change shows. The lock's own time keeps a statement that
-- had to wait from landing before the one that it waited for.
create function private.change_time(p_organization_id uuid)
returns timestamptz language plpgsql set search_path = '' as $$
begin
  return greatest(statement_timestamp(), (select locked_at from private.organization_state where organization_id = p_organization_id));
end $$;

create function private.keep_past_facts()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  execute format('
    with ended as materialized (
      select id as organization_id, private.change_time(id) as ended_at from public.organizations
      where id in (select organization_id from %1$s)
    )
    insert into private.past_facts
    select organization_id, user_id, project_id, permission_key, held_during, tstzrange(compiled_at, ended_at)
    from %1$s join ended using (organization_id) where compiled_at < ended_at',
    case tg_op when 'DELETE' then 'old_rows' else 'public.user_effective_permissions' end);
  return null;
end $$;

create trigger c_keep_past after delete on public.user_effective_permissions referencing old table as old_rows
  execute function private.keep_past_facts();
create trigger c_keep_all_past before truncate on public.user_effective_permissions
  execute function private.keep_past_facts();

create view private.all_facts with (security_invoker) as
select organization_id, user_id, scope_id as project_id, permission_key, held_during, stood from private.past_facts
union all
select organization_id, user_id, project_id, permission_key, held_during, tstzrange(compiled_at, null)
from public.user_effective_permissions;
revoke all on private.all_facts from public, anon, authenticated, service_role;

call private.set_callers('{}', 'private.change_time', 'private.keep_past_facts');
