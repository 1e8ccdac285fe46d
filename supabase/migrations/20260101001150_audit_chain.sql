-- A hash chain over each organization's audit entries, which `gatehouse doctor` verifies.
--
-- An entry is linked as its transaction commits. So the chain's lock is the last that is taken and is held only for
-- the commit, and the links stay apart from the entries, where their order would tell readers of hidden ones.

create table private.audit_links (
  chain uuid not null, -- the organization, or the nil uuid for the catalog
  position bigint not null,
  entry_id bigint not null,
  hash bytea not null,
  primary key (chain, position)
);
call private.protect_table('private.audit_links');

create trigger a_keep_history before update or delete or truncate on private.audit_links
  for each statement execute function private.keep_history();

create function private.chain_of(p_organization_id uuid)
returns uuid language sql immutable set search_path = ''
return coalesce(p_organization_id, '00000000-0000-0000-0000-000000000000');

-- The columns are named, so that one added later leaves the old hashes true. The time is a number, free of any zone.
create function private.link_hash(p_previous bytea, p_entry public.audit_log)
returns bytea language plpgsql stable set search_path = '' as $$
begin
  return sha256(coalesce(p_previous, '') || convert_to(jsonb_build_array(
    p_entry.id, p_entry.organization_id, p_entry.project_id, extract(epoch from p_entry.occurred_at), p_entry.actor_id,
    p_entry.actor_role, p_entry.action, p_entry.member_id, p_entry.other_member_id, p_entry.role_id, p_entry.group_id,
    p_entry.labels, p_entry.before, p_entry.after, p_entry.reason, p_entry.record_type, p_entry.record_id, p_entry.requirements
  )::text, 'UTF8'));
end $$;

create function private.link_entry()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_chain uuid := private.chain_of(new.organization_id);
  v_last private.audit_links;
begin
  -- Chains share a few locks, because a catalog change writes to more of them than Postgres could lock at once.
  perform pg_advisory_xact_lock(hashtext('gatehouse.audit'), uuid_hash(v_chain) & 1023);
  select * into v_last from private.audit_links where chain = v_chain order by position desc limit 1;
  -- With an outdated snapshot, "on conflict" fails as a serialization failure, which callers know to retry.
  insert into private.audit_links values (v_chain, coalesce(v_last.position, 0) + 1, new.id, private.link_hash(v_last.hash, new))
  on conflict do nothing;
  return null;
end $$;

create constraint trigger c_link after insert on public.audit_log deferrable initially deferred
  for each row execute function private.link_entry();

create function private.audit_faults()
returns table (chain uuid, entry_id bigint, fault text) language sql stable set search_path = '' set jit = off as $$
  with links as (
    select *, lag(hash) over along as previous, position - lag(position, 1, 0::bigint) over along as step
    from private.audit_links window along as (partition by chain order by position)
  )
  select coalesce(links.chain, private.chain_of(entry.organization_id)), coalesce(entry_id, entry.id), case
    when links.chain is null then 'was added outside the chain'
    when entry.id is null then 'is missing'
    when step > 1 then 'follows entries that are missing'
    else 'was altered'
  end
  from links full join public.audit_log entry on entry.id = links.entry_id
  where links.chain is null or entry.id is null or step > 1 or hash <> private.link_hash(previous, entry);
$$;

call private.set_callers('{}', 'private.chain_of', 'private.link_hash', 'private.link_entry', 'private.audit_faults');
