-- Accepting an invitation. It takes the link's token and the invited, confirmed address, and gives only what
-- its senders could still give.

create function private.invitation_for(p_token text)
returns public.invitations language sql set search_path = '' as $$
  select i from public.invitations i join private.invitation_tokens t on t.invitation_id = i.id
  where t.token_hash = private.hash_token(p_token);
$$;

create function private.roles_on_offer(p_invitation public.invitations)
returns setof public.invitation_roles language sql stable set search_path = '' as $$
  select * from public.invitation_roles
  where (organization_id, email) = (p_invitation.organization_id, p_invitation.email)
    and coalesce(expires_at > statement_timestamp(), true);
$$;

-- The guards ask about auth.uid(), so each sender stands in as the caller while theirs are asked.
create function private.senders_still_can(p_invitation public.invitations)
returns boolean language plpgsql set search_path = '' as $$
declare
  v_user_id uuid := auth.uid();
  v_own_claim text := coalesce(current_setting('request.jwt.claim.sub', true), '');
  v_role public.invitation_roles;
begin
  for v_role in select * from private.roles_on_offer(p_invitation) where created_by is not null loop
    perform set_config('request.jwt.claim.sub', v_role.created_by::text, true);
    perform private.require_can_invite_as(v_role, v_user_id);
  end loop;
  if p_invitation.invited_by is not null and not exists (select from private.roles_on_offer(p_invitation)) then
    perform set_config('request.jwt.claim.sub', p_invitation.invited_by::text, true);
    perform private.require_permission(p_invitation.organization_id, null, 'members.invite');
  end if;
  perform set_config('request.jwt.claim.sub', v_own_claim, true);
  return true;
exception when insufficient_privilege then
  return false;
end $$;

create function private.invitation_obstacle(p_invitation public.invitations, out reason text, out message text)
language plpgsql set search_path = '' as $$
declare
  v_account record;
  v_member public.organization_members;
begin
  select lower(email) as email, email_confirmed_at into v_account from auth.users where id = auth.uid();
  select * into v_member from public.organization_members where (organization_id, user_id) = (p_invitation.organization_id, auth.uid());

  if p_invitation.id is null then
    select 'unknown_invitation', 'This link does not work. It may have been revoked, or replaced by a newer one.' into reason, message;
  elsif v_account.email is distinct from p_invitation.email then
    select 'wrong_address', format('This invitation is for %s. Sign in with that address.',
      regexp_replace(p_invitation.email, '^(.)[^@]*', '\1…')) into reason, message;
  elsif v_account.email_confirmed_at is null then
    select 'unconfirmed', 'Confirm your address first, with the link that was sent to it.' into reason, message;
  elsif p_invitation.accepted_at is not null then
    select 'already_accepted', 'You have accepted this invitation already.' into reason, message;
  elsif p_invitation.expires_at <= statement_timestamp() or not exists (select from private.roles_on_offer(p_invitation))
    and exists (select from public.invitation_roles where (organization_id, email) = (p_invitation.organization_id, p_invitation.email))
  then
    select 'invitation_expired', 'This invitation has expired. Ask for a new one.' into reason, message;
  elsif exists (select from public.organizations where id = p_invitation.organization_id and suspended_at is not null) then
    select 'suspended', 'This organization is suspended, so nobody can join it now.' into reason, message;
  elsif v_member.status = 'suspended' then
    select 'suspended', 'You are suspended in this organization, and an invitation does not change that.' into reason, message;
  elsif v_member.kind <> p_invitation.kind then
    select 'other_kind', 'You are another kind of member of this organization already. Ask an admin.' into reason, message;
  elsif not private.senders_still_can(p_invitation) then
    select 'invitation_outdated', 'Whoever invited you can no longer give this access. Ask an admin to send it again.' into reason, message;
  end if;
end $$;

create function private.caller_reads_invitation(p_token text)
returns jsonb language plpgsql security definer set search_path = '' as $$
declare
  v_invitation public.invitations := private.invitation_for(p_token);
  v_obstacle record := private.invitation_obstacle(v_invitation);
begin
  if v_obstacle.reason is not null then
    return jsonb_build_object('obstacle', v_obstacle.reason, 'message', v_obstacle.message);
  end if;
  return jsonb_build_object(
    'organization', (select name from public.organizations where id = v_invitation.organization_id),
    'invited_by', private.person_label(v_invitation.invited_by),
    'kind', v_invitation.kind,
    'roles', array(
      select jsonb_build_object('id', offered.id, 'role', r.name, 'project', project.name, 'expires_at', offered.expires_at)
      from private.roles_on_offer(v_invitation) offered
      join public.roles r on r.id = offered.role_id
      left join public.projects project on project.id = offered.project_id
      order by project.name nulls first, r.rank));
end $$;

create function private.caller_accepts(p_token text)
returns jsonb language plpgsql security definer set search_path = '' as $$
declare
  v_invitation public.invitations := private.invitation_for(p_token);
  v_obstacle record;
begin
  -- It is read again under the lock, because it may have been used or revoked during the wait.
  if v_invitation.id is not null then
    perform private.lock_organization(v_invitation.organization_id);
    v_invitation := private.invitation_for(p_token);
  end if;
  v_obstacle := private.invitation_obstacle(v_invitation);
  if v_obstacle.reason is not null then
    perform private.refuse(v_obstacle.reason, v_obstacle.message);
  end if;

  update public.profiles set full_name = v_invitation.name where id = auth.uid() and full_name is null;
  update public.invitations set accepted_at = statement_timestamp() where id = v_invitation.id;
  perform private.state_reason('Invited by ' || private.person_label(v_invitation.invited_by) || '.');
  insert into public.organization_members (organization_id, user_id, kind)
  values (v_invitation.organization_id, auth.uid(), v_invitation.kind) on conflict do nothing;
  insert into public.user_role_assignments (organization_id, user_id, role_id, project_id, expires_at, created_by)
  select organization_id, auth.uid(), role_id, project_id, expires_at, created_by from private.roles_on_offer(v_invitation)
  on conflict do nothing;
  delete from public.invitation_roles where (organization_id, email) = (v_invitation.organization_id, v_invitation.email);
  return (
    select jsonb_build_object('id', id, 'slug', slug, 'name', name, 'kind', v_invitation.kind)
    from public.organizations where id = v_invitation.organization_id);
end $$;

create function public.get_invitation(p_token text)
returns jsonb language sql set search_path = ''
return private.caller_reads_invitation(p_token);
comment on function public.get_invitation is 'What a link offers the caller, or the obstacle to accepting it. It spends nothing.';

create function public.accept_invitation(p_token text)
returns jsonb language sql set search_path = ''
return private.caller_accepts(p_token);
comment on function public.accept_invitation is 'Joins the organization, once, and returns the new membership.';

call private.set_callers('{authenticated}',
  'private.caller_reads_invitation', 'private.caller_accepts', 'public.get_invitation', 'public.accept_invitation');
call private.set_callers('{}',
  'private.invitation_for', 'private.roles_on_offer', 'private.senders_still_can', 'private.invitation_obstacle');
