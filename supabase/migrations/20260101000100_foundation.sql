-- The private schema, and the few things that every other subject uses.
--
-- Privileges are revoked and granted object by object, never for a whole schema or by default.
-- That gives the same result whatever a project's default grants are, and leaves its own objects alone.

create schema if not exists private;
revoke all on schema private from public, anon;
grant usage on schema private to authenticated, service_role;

create function private.refuse(p_reason text, p_message text, p_code text default '42501')
returns void language plpgsql set search_path = '' as $$
begin
  raise exception using errcode = p_code, message = p_message, detail = p_reason;
end $$;
comment on function private.refuse is
  'Raises a sentence for people, with a stable reason for programs in the error''s detail.';

create function private.reject(p_reason text, p_message text)
returns void language sql set search_path = ''
return private.refuse(p_reason, p_message, '22023');
comment on function private.reject is 'As refuse, for a change that would be invalid whoever made it.';

create function private.time_window(p_starts_at timestamptz, p_expires_at timestamptz)
returns tstzmultirange language sql immutable set search_path = ''
return case
  when p_starts_at >= p_expires_at then '{}'
  else tstzmultirange(tstzrange(p_starts_at, p_expires_at, '[)'))
end;

create function private.is_valid_name(p_name text)
returns boolean language sql immutable set search_path = ''
return char_length(p_name) <= 200 and p_name ~ '\S';

create function private.is_valid_slug(p_slug text)
returns boolean language sql immutable set search_path = ''
return p_slug ~ '^[a-z0-9][a-z0-9_-]{0,79}$';

create function private.state_reason(p_reason text)
returns void language plpgsql set search_path = '' as $$
begin
  if char_length(p_reason) > 1000 then
    perform private.reject('reason_too_long', 'A reason can have at most 1,000 characters.');
  end if;
  perform set_config('gatehouse.reason', coalesce(p_reason, ''), true);
end $$;
comment on function private.state_reason is 'Tells the audit log why the rest of this transaction happens.';

create function private.keep_columns()
returns trigger language plpgsql set search_path = '' as $$
declare
  v_column text;
begin
  foreach v_column in array tg_argv loop
    if to_jsonb(new) -> v_column is distinct from to_jsonb(old) -> v_column then
      perform private.reject('fixed_column', format('%s.%s cannot be changed.', tg_table_name, v_column));
    end if;
  end loop;
  return new;
end $$;
comment on function private.keep_columns is 'Trigger: the columns named as its arguments never change.';

create function private.require_changed(p_changed boolean)
returns void language plpgsql set search_path = '' as $$
begin
  if not p_changed then
    perform private.refuse('no_change', 'Nothing was changed: it no longer exists, or you may not change it.');
  end if;
end $$;

create procedure private.protect_table(p_table regclass)
language plpgsql set search_path = '' as $$
begin
  execute format('alter table %s enable row level security', p_table);
  execute format('revoke all on %s from public, anon, authenticated, service_role', p_table);
end $$;
comment on procedure private.protect_table is 'Turns row-level security on and takes every privilege away.';

create procedure private.set_callers(p_roles text[], variadic p_functions regproc[])
language plpgsql set search_path = '' as $$
declare
  v_function regprocedure;
  v_role text;
begin
  foreach v_function in array p_functions::oid[]::regprocedure[] loop
    execute format('revoke all on routine %s from public, anon, authenticated, service_role', v_function);
    foreach v_role in array p_roles loop
      execute format('grant execute on routine %s to %I', v_function, v_role);
    end loop;
  end loop;
end $$;
comment on procedure private.set_callers is 'Lets exactly these roles, and the owner, run these functions.';

call private.set_callers('{}', 'private.keep_columns', 'private.protect_table', 'private.set_callers');
call private.set_callers('{authenticated, service_role}',
  'private.refuse', 'private.reject', 'private.time_window', 'private.is_valid_name',
  'private.is_valid_slug', 'private.state_reason', 'private.require_changed');
