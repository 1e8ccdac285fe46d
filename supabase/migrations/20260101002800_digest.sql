-- What `gatehouse digest` mails. Each module adds its own sections.

create table private.digest_sections (
  title text not null,
  permission_key text not null,
  view_name text not null,
  primary key (title, permission_key)
);
comment on table private.digest_sections is 'A section goes to the holders of its key, and is read as each of them.';
comment on column private.digest_sections.view_name is 'An invoker view with the text columns line and path.';
call private.protect_table('private.digest_sections');

insert into private.digest_sections values
  ('Requests for access', 'members.manage', 'private.request_digest'),
  ('Requests for access', 'overrides.manage', 'private.request_digest');
