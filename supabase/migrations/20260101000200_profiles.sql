-- A profile for each account in Supabase Auth.

create table public.profiles (
  id uuid primary key references auth.users on delete cascade,
  email text,
  full_name text check (char_length(full_name) <= 200),
  created_at timestamptz not null default now()
);
comment on table public.profiles is 'The name and lower-case address of each account.';
create index on public.profiles (email);
call private.protect_table('public.profiles');

create function private.name_from_metadata(p_metadata jsonb)
returns text language sql immutable set search_path = ''
return nullif(left(btrim(coalesce(p_metadata ->> 'full_name', p_metadata ->> 'name')), 200), '');

create function private.mirror_account()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  insert into public.profiles (id, email, full_name)
  values (new.id, lower(new.email), private.name_from_metadata(new.raw_user_meta_data))
  on conflict (id) do update set email = excluded.email;
  return null;
end $$;

create trigger gatehouse_mirror_account after insert or update of email on auth.users
  for each row execute function private.mirror_account();

insert into public.profiles (id, email, full_name)
select id, lower(email), private.name_from_metadata(raw_user_meta_data) from auth.users;

call private.set_callers('{}', 'private.name_from_metadata', 'private.mirror_account');
