-- A production's crew, scripts and schedule.

-- Outside the Data API, because the day rate is masked. Clients use v_engagements.
create table private.engagements (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  project_id uuid not null,
  entity_id uuid not null,
  name text not null default '',
  position text not null check (private.is_valid_name(position)),
  department text check (char_length(department) <= 200),
  day_rate numeric(14, 2) check (private.is_amount(day_rate)),
  foreign key (organization_id, entity_id) references private.entities (organization_id, id) on delete cascade
);
comment on column private.engagements.name is 'The entity''s, copied so that the crew list needs no organization permission.';
create index on private.engagements (entity_id, organization_id);

call private.make_business_table('private.engagements', 'entity_id', 'position, department, day_rate', 'engagement');
call private.declare_record_type('engagement', 'private.engagements', 'project', 'crew.view', 'crew.edit',
  p_parents => '{"entity_id": "entity"}', p_noun => 'crew engagement', p_plural => 'crew engagements', p_path => '/crew?id={id}',
  p_fields => '[{"column": "day_rate", "label": "Day rate", "view": "crew.rate.view", "edit": "crew.rate.edit"}]');

-- An invoker, so that only someone who can read the entity can engage it.
create function private.copy_entity_name()
returns trigger language plpgsql set search_path = '' as $$
begin
  new.name := (select name from private.entities where id = new.entity_id);
  if new.name is null then
    perform private.refuse_unknown_record();
  end if;
  return new;
end $$;

create trigger b_copy_name before insert or update of entity_id on private.engagements
  for each row execute function private.copy_entity_name();

create function private.follow_entity_name()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  update private.engagements set name = new.name where entity_id = new.id;
  return null;
end $$;

create or replace trigger b_stamp before update on private.engagements
  for each row execute function private.stamp_editor('engagement', 'name');
create trigger c_rename_engagements after update of name on private.entities
  for each row when (new.name <> old.name) execute function private.follow_entity_name();

-- The pattern "a permission reads".
create table public.scripts (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  project_id uuid not null,
  name text not null check (private.is_valid_name(name)),
  revision text not null default 'white' check (revision in ('white', 'blue', 'pink', 'yellow', 'green')),
  body text not null default '' check (char_length(body) <= 200000)
);
comment on table public.scripts is 'Example: a production''s scripts.';
call private.make_business_table('public.scripts', p_editable => 'name, revision, body');
call private.declare_record_type('script', 'public.scripts', 'project', 'scripts.view', 'scripts.edit', p_path => '/scripts/{id}');

-- The pattern "members read, and a permission writes".
create table public.schedule_days (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  project_id uuid not null,
  day date not null check (day between '1900-01-01' and '9998-12-31'),
  call_time time not null default '07:00',
  location text not null check (private.is_valid_name(location)),
  scenes text check (char_length(scenes) <= 1000)
);
comment on table public.schedule_days is 'Example: the shooting schedule. Times are the location''s own.';
call private.make_business_table('public.schedule_days', p_editable => 'day, call_time, location, scenes');
call private.gate_project_table('public.schedule_days', 'projects.view', 'schedule.edit');

call private.set_callers('{}', 'private.copy_entity_name', 'private.follow_entity_name');
