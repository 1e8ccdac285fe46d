-- Invitations: who is asked to join, with which roles, and who answers for each of them.
--
-- An address has one invitation to an organization. Several admins may have added roles to it, and may not see
-- each other's, so it is written through these functions alone.

create function private.is_valid_email(p_email text)
returns boolean language sql immutable set search_path = ''
return p_email ~ '^[^\s@]+@[^\s@]+$' and char_length(p_email) <= 254;

create table public.invitations (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null references public.organizations on delete cascade,
  email text not null check (email = lower(email) and private.is_valid_email(email)),
  name text check (private.is_valid_name(name)),
  kind text not null default 'staff' check (kind in ('staff', 'customer', 'partner')),
  invited_by uuid default auth.uid() references public.profiles on delete cascade,
  sent_at timestamptz not null default statement_timestamp(),
  expires_at timestamptz not null default statement_timestamp() + interval '7 days',
  accepted_at timestamptz,
  unique (organization_id, email)
);
comment on table public.invitations is 'An address that is asked to join. Users read only those not yet accepted.';
comment on column public.invitations.invited_by is 'Who last sent it. Null for the service or SQL, and only for them.';
comment on column public.invitations.expires_at is 'When the link stops working.';
create index on public.invitations (invited_by);

create table public.invitation_roles (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  email text not null,
  role_id uuid not null references public.roles on delete cascade,
  project_id uuid,
  expires_at timestamptz,
  created_by uuid default auth.uid() references public.profiles on delete cascade,
  foreign key (organization_id, email) references public.invitations (organization_id, email) on delete cascade,
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade,
  constraint invitation_roles_once unique nulls not distinct (organization_id, email, role_id, project_id)
);
comment on table public.invitation_roles is 'The assignments that accepting an invitation makes.';
comment on column public.invitation_roles.created_by is 'Who gives it, and must still be able to when it is accepted.';
create index on public.invitation_roles (role_id);
create index on public.invitation_roles (organization_id, project_id);
create index on public.invitation_roles (created_by);

create table private.invitation_tokens (
  invitation_id uuid primary key references public.invitations on delete cascade,
  token_hash bytea not null unique
);

create table private.invitation_mailings (
  user_id uuid not null references public.profiles on delete cascade,
  sent_at timestamptz not null default statement_timestamp(),
  invitations integer not null check (invitations >= 0)
);
comment on table private.invitation_mailings is 'What each member has sent from the form within the hour.';
create index on private.invitation_mailings (user_id);

call private.protect_table('public.invitations');
call private.protect_table('public.invitation_roles');
call private.protect_table('private.invitation_tokens');
call private.protect_table('private.invitation_mailings');
grant select on public.invitations, public.invitation_roles to authenticated, service_role;

create policy "Inviters and admins read the roles of their scope" on public.invitation_roles for select to authenticated using (
  project_id is null and organization_id = any (
    (select public.organizations_with('members.invite') || public.organizations_with('members.access.view'))::uuid[])
  or project_id in (select private.each_project_with('members.invite'))
  or project_id in (select private.each_project_with('members.access.view'))
);
create policy "Inviters and admins read the invitations of their scope" on public.invitations for select to authenticated using (
  accepted_at is null and (
    organization_id = any (
      (select public.organizations_with('members.invite') || public.organizations_with('members.access.view'))::uuid[])
    or (organization_id, email) in (select r.organization_id, r.email from public.invitation_roles r))
);

create trigger b_scope before insert or update of role_id, project_id on public.invitation_roles
  for each row execute function private.check_assignment();

create function private.is_invited(p_organization_id uuid, p_email text)
returns boolean language sql set search_path = ''
return exists (select from public.invitations where (organization_id, email) = (p_organization_id, p_email) and accepted_at is null);

-- Clearing away what has been accepted, or the roles of what has been revoked, is no news.
create trigger c_audit after insert or update on public.invitations
  for each row execute function private.record_change('invitation');
create trigger c_audit_delete after delete on public.invitations
  for each row when (old.accepted_at is null) execute function private.record_change('invitation');
create trigger c_audit after insert or update on public.invitation_roles
  for each row execute function private.record_change('invitation_role');
create trigger c_audit_delete after delete on public.invitation_roles
  for each row when (private.is_invited(old.organization_id, old.email)) execute function private.record_change('invitation_role');

-- Otherwise an old link would let a removed member back in.
create function private.drop_invitations_of_removed()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  delete from public.invitations i using old_rows removed join public.profiles person on person.id = removed.user_id
  where (i.organization_id, i.email) = (removed.organization_id, person.email);
  return null;
end $$;

create trigger c_drop_invitations after delete on public.organization_members referencing old table as old_rows
  for each statement execute function private.drop_invitations_of_removed();

-- The trigger above finds no address once the profile is gone.
create function private.drop_invitations_of_account()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  delete from public.invitations
  where email = old.email and organization_id in (select organization_id from public.organization_members where user_id = old.id);
  return old;
end $$;

create trigger c_drop_invitations before delete on public.profiles
  for each row execute function private.drop_invitations_of_account();

create function private.require_can_invite_as(p_role public.invitation_roles, p_user_id uuid default null)
returns void language plpgsql stable set search_path = '' as $$
begin
  perform private.require_permission(p_role.organization_id, p_role.project_id, 'members.invite');
  perform private.require_other(p_user_id);
  perform private.require_can_change_assignment(p_role.organization_id, p_role.project_id, p_role.role_id, p_user_id);
  perform private.require_can_give_role(p_role.organization_id, p_role.project_id, p_role.role_id,
    private.time_window(null, p_role.expires_at));
end $$;
comment on function private.require_can_invite_as is 'The rules for assigning the role, and members.invite in its scope.';

create function private.hash_token(p_token text)
returns bytea language sql immutable set search_path = ''
return sha256(convert_to(p_token, 'UTF8'));

create function private.issue_links(p_organization_id uuid, p_emails text[])
returns jsonb language sql set search_path = '' as $$
  with issued as materialized (
    select id, email, expires_at, replace(gen_random_uuid()::text || gen_random_uuid(), '-', '') as token
    from public.invitations where organization_id = p_organization_id and email in (select unnest(p_emails))
  ), stored as (
    insert into private.invitation_tokens select id, private.hash_token(token) from issued
    on conflict (invitation_id) do update set token_hash = excluded.token_hash
  )
  select coalesce(jsonb_agg(issued order by email), '[]') from issued;
$$;
comment on function private.issue_links is 'Replaces each invitation''s token. Only its hash is kept, so this is the one sight of it.';

create function private.add_invitations(p_organization_id uuid, p_invitations jsonb, p_renew boolean)
returns jsonb language plpgsql security definer set search_path = '' as $$
declare
  v_people public.invitations[] := array(
    select distinct on (email) person from (
      select jsonb_populate_record(null::public.invitations, entry || jsonb_build_object(
        'email', lower(entry ->> 'email'), 'kind', coalesce(entry ->> 'kind', 'staff'))), lower(entry ->> 'email')
      from jsonb_array_elements(p_invitations) entry) given (person, email));
  v_roles public.invitation_roles[] := array(
    select distinct on (email, (role).role_id, (role).project_id) role from (
      select jsonb_populate_record(null::public.invitation_roles,
        named || jsonb_build_object('organization_id', p_organization_id, 'email', lower(entry ->> 'email'))), lower(entry ->> 'email')
      from jsonb_array_elements(p_invitations) entry, jsonb_array_elements(entry -> 'roles') named) given (role, email)
    order by email, (role).role_id, (role).project_id, (role).expires_at desc);
  v_emails text[];
  v_clash text;
begin
  perform private.begin_definer_change(p_organization_id);
  if not private.caller_is_trusted() then
    perform private.require_can_invite_as(role) from (
      select distinct on (role_id, project_id, expires_at) role from unnest(v_roles) role) alike (role);
    if exists (select email from unnest(v_people) except select email from unnest(v_roles)) then
      perform private.require_permission(p_organization_id, null, 'members.invite');
    end if;
  end if;
  if exists (select email from unnest(v_people) where kind <> 'staff' intersect select email from unnest(v_roles)) then
    perform private.reject('portal_role', 'Portal members hold no roles. Invite them with none, or as staff.');
  end if;

  delete from public.invitations
  where organization_id = p_organization_id and email in (select email from unnest(v_people))
    and (accepted_at is not null or expires_at <= statement_timestamp());
  select email into v_clash from public.invitations stored join unnest(v_people) wanted using (email)
  where stored.organization_id = p_organization_id and stored.kind <> wanted.kind limit 1;
  if found then
    perform private.refuse('other_kind', format('%s is already invited as another kind of member. Revoke that first.', v_clash), 'PT409');
  end if;

  with written as (
    insert into public.invitations as stored (organization_id, email, name, kind)
    select p_organization_id, email, name, kind from unnest(v_people)
    on conflict (organization_id, email) do update
    set (name, invited_by, sent_at, expires_at) = (coalesce(excluded.name, stored.name), excluded.invited_by, excluded.sent_at, excluded.expires_at)
    where p_renew
    returning email
  )
  select array(table written) into v_emails;
  insert into public.invitation_roles as stored (organization_id, email, role_id, project_id, expires_at)
  select organization_id, email, role_id, project_id, expires_at from unnest(v_roles)
  on conflict on constraint invitation_roles_once do update set (expires_at, created_by) = (excluded.expires_at, excluded.created_by)
  where p_renew or stored.expires_at is distinct from excluded.expires_at;
  return private.issue_links(p_organization_id, v_emails);
end $$;
comment on function private.add_invitations is
  'Takes [{ email, name, kind, roles: [{ role_id, project_id, expires_at }] }], and returns the links that it made. '
  'An address that is invited already gains the roles, and gets a new link only with p_renew.';

create function private.count_mailing(p_invitations integer)
returns void language plpgsql security definer set search_path = '' as $$
begin
  if private.caller_is_trusted() then
    return;
  end if;
  -- The organization's lock does not cover what the same member sends in another.
  perform pg_advisory_xact_lock(hashtextextended('gatehouse.mailing' || auth.uid(), 0));
  delete from private.invitation_mailings where user_id = auth.uid() and sent_at <= statement_timestamp() - interval '1 hour';
  insert into private.invitation_mailings (user_id, invitations) values (auth.uid(), p_invitations);
  if (select sum(invitations) from private.invitation_mailings where user_id = auth.uid()) > 500 then
    perform private.reject('limit_reached', 'You can send at most 500 invitations an hour. Wait, or import a file of members.');
  end if;
end $$;

create function private.check_invitation_form(p_emails text[], p_roles jsonb, p_kind text)
returns void language plpgsql stable set search_path = '' as $$
declare
  v_email text;
  v_roles public.invitation_roles[];
begin
  select email into v_email from unnest(p_emails) email where private.is_valid_email(email) is not true limit 1;
  if found or cardinality(p_emails) = 0 then
    perform private.reject('invalid_email', coalesce('"' || left(v_email, 80) || '" is not an email address.', 'Give an email address.'));
  end if;
  if p_kind not in ('staff', 'customer', 'partner') then
    perform private.reject('invalid_kind', 'A member is staff, a customer or a partner.');
  end if;

  begin
    v_roles := array(select role from jsonb_populate_recordset(null::public.invitation_roles, p_roles) role);
  exception when data_exception then
    v_roles := null;
  end;
  if v_roles is null or exists (select from unnest(v_roles) where role_id is null) or p_roles @? '$[*].starts_at ? (@ != null)' then
    perform private.reject('invalid_roles', 'Give a list of roles, each with a role_id, and optionally a project_id and an expires_at.');
  end if;
  if exists (select from unnest(v_roles) where expires_at <= statement_timestamp()) then
    perform private.reject('already_ended', 'The role would have ended already. Choose a later end.');
  end if;
end $$;

create function public.invite_members(p_organization_id uuid, p_emails text[], p_roles jsonb default '[]', p_kind text default 'staff')
returns jsonb language plpgsql set search_path = '' as $$
declare
  v_emails text[] := array(select distinct lower(btrim(email)) from unnest(p_emails) email);
  v_roles jsonb := coalesce(nullif(p_roles, 'null'), '[]');
  v_members text[];
begin
  perform private.begin_request(p_organization_id, null);
  perform private.check_invitation_form(v_emails, v_roles, p_kind);
  -- A member whom the caller cannot see is invited like anyone else, and gains the roles by accepting.
  v_members := array(
    select person.email from public.organization_members m join public.profiles person on person.id = m.user_id
    where m.organization_id = p_organization_id and person.email = any (v_emails) order by 1);
  perform private.count_mailing(cardinality(v_emails) - cardinality(v_members));
  return jsonb_build_object('members', v_members, 'links', private.add_invitations(p_organization_id, (
    select coalesce(jsonb_agg(jsonb_build_object('email', email, 'kind', p_kind, 'roles', v_roles)), '[]')
    from unnest(v_emails) email where email <> all (v_members)), true));
end $$;
comment on function public.invite_members is
  'Invites addresses with p_roles, [{ role_id, project_id, expires_at }]. Returns their links, and the addresses that are members already.';

create function private.pending_invitation(p_organization_id uuid, p_invitation_id uuid, p_project_id uuid)
returns public.invitations language plpgsql set search_path = '' as $$
declare
  v_invitation public.invitations;
begin
  perform private.begin_definer_change(p_organization_id);
  if not private.caller_is_trusted() then
    perform private.require_permission(p_organization_id, p_project_id, 'members.invite');
  end if;
  select * into v_invitation from public.invitations i
  where organization_id = p_organization_id and id = p_invitation_id and accepted_at is null and (p_project_id is null or exists (
    select from public.invitation_roles r where (r.organization_id, r.email, r.project_id) = (i.organization_id, i.email, p_project_id)));
  perform private.require_changed(found);
  return v_invitation;
end $$;

create function private.caller_resends(p_organization_id uuid, p_invitation_id uuid, p_project_id uuid)
returns jsonb language plpgsql security definer set search_path = '' as $$
declare
  v_invitation public.invitations := private.pending_invitation(p_organization_id, p_invitation_id, p_project_id);
  v_roles public.invitation_roles[] := array(
    select r from public.invitation_roles r
    where (organization_id, email) = (p_organization_id, v_invitation.email) and (p_project_id is null or project_id = p_project_id));
begin
  if (select bool_and(coalesce(expires_at <= statement_timestamp(), false)) from unnest(v_roles)) then
    perform private.reject('already_ended', 'The roles of this invitation have ended. Invite them again with a later end.');
  end if;
  perform private.count_mailing(1);
  return private.add_invitations(p_organization_id,
    jsonb_build_array(to_jsonb(v_invitation) || jsonb_build_object('roles', v_roles)), true) -> 0;
end $$;

create function private.caller_revokes(p_organization_id uuid, p_invitation_id uuid, p_project_id uuid)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_invitation public.invitations := private.pending_invitation(p_organization_id, p_invitation_id, p_project_id);
  v_roles public.invitation_roles[] := array(
    select r from public.invitation_roles r where (organization_id, email) = (p_organization_id, v_invitation.email));
begin
  perform private.require_role_within_rank(organization_id, project_id, role_id) from unnest(v_roles)
  where (p_project_id is null or project_id = p_project_id) and created_by is distinct from auth.uid() and not private.caller_is_trusted();
  if p_project_id is null or not exists (select from unnest(v_roles) where project_id is distinct from p_project_id) then
    delete from public.invitations where id = v_invitation.id;
  else
    delete from public.invitation_roles where (organization_id, email, project_id) = (p_organization_id, v_invitation.email, p_project_id);
  end if;
end $$;

create function public.resend_invitation(p_organization_id uuid, p_invitation_id uuid, p_project_id uuid default null)
returns jsonb language sql set search_path = ''
return private.caller_resends(p_organization_id, p_invitation_id, p_project_id);
comment on function public.resend_invitation is
  'Returns a new link, and ends the old one. The caller now answers for its roles, or for those in p_project_id.';

create function public.revoke_invitation(
  p_organization_id uuid, p_invitation_id uuid, p_project_id uuid default null, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.state_reason(p_reason);
  perform private.caller_revokes(p_organization_id, p_invitation_id, p_project_id);
end $$;
comment on function public.revoke_invitation is 'Ends an invitation or, with p_project_id, takes that project''s roles out of it.';

call private.set_callers('{authenticated, service_role}',
  'private.add_invitations', 'private.count_mailing', 'private.caller_resends', 'private.caller_revokes',
  'private.is_valid_email', 'private.check_invitation_form', 'public.invite_members', 'public.resend_invitation', 'public.revoke_invitation');
call private.set_callers('{}',
  'private.is_invited', 'private.drop_invitations_of_removed', 'private.require_can_invite_as',
  'private.drop_invitations_of_account', 'private.hash_token', 'private.issue_links', 'private.pending_invitation');
