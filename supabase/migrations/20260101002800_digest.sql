-- What `gatehouse digest` mails. Each module adds its own sections.

create table private.digest_sections (
  title text primary key,
  permission_key text not null,
  view_name text not null
);
comment on table private.digest_sections is 'A section goes to the holders of its key, and is read as each of them.';
comment on column private.digest_sections.view_name is 'An invoker view with the text columns line and path.';
call private.protect_table('private.digest_sections');
