-- Flat groups of members. A group takes role assignments as a member does, and its members hold them.

create table public.groups (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null references public.organizations on delete cascade,
  name text not null check (private.is_valid_name(name)),
  description text not null default '' check (char_length(description) <= 1000),
  created_at timestamptz not null default now(),
  unique (organization_id, id)
);
comment on table public.groups is 'A named set of members. Groups do not nest.';
create unique index on public.groups (organization_id, lower(name));

create table public.group_members (
  organization_id uuid not null,
  group_id uuid not null,
  user_id uuid not null,
  created_by uuid default auth.uid() references public.profiles on delete set null,
  created_at timestamptz not null default now(),
  primary key (organization_id, group_id, user_id),
  foreign key (organization_id, group_id) references public.groups (organization_id, id) on delete cascade,
  foreign key (organization_id, user_id) references public.organization_members on delete cascade
);
comment on table public.group_members is 'Who is in a group, and so holds its roles.';
create index on public.group_members (user_id, organization_id);
create index on public.group_members (created_by);

call private.protect_table('public.groups');
call private.protect_table('public.group_members');
call private.serialize_changes('public.groups');
call private.serialize_changes('public.group_members');

create trigger b_keep_columns before update on public.groups
  for each row execute function private.keep_columns('id', 'organization_id');
create trigger b_limit after insert on public.groups referencing new table as new_rows
  for each statement execute function private.limit_per_organization(1000, 'groups');
