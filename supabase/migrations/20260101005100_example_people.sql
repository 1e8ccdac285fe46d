-- People and vendors, and contacts: the example's organization-level tables.

-- Outside the Data API, because it has maskable fields. Clients use v_entities.
create table private.entities (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  kind text not null default 'person' check (kind in ('person', 'vendor')),
  name text not null check (private.is_valid_name(name)),
  email text check (char_length(email) <= 254),
  phone text check (char_length(phone) <= 200),
  iban text check (char_length(iban) <= 200),
  account_number text check (char_length(account_number) <= 200),
  swift text check (char_length(swift) <= 200),
  bank_name text check (char_length(bank_name) <= 200),
  partner_id uuid,
  foreign key (organization_id, partner_id) references public.organization_members on delete set null (partner_id)
);
comment on column private.entities.partner_id is 'The portal member who sees the payments made to this person or vendor.';
create index on private.entities (organization_id, partner_id);
create trigger b_partner after insert or update of partner_id on private.entities
  for each row execute function private.require_member_kind('partner_id', 'partner');

call private.make_business_table('private.entities', p_record_type => 'entity',
  p_editable => 'kind, name, email, phone, iban, account_number, swift, bank_name, partner_id');
call private.declare_record_type('entity', 'private.entities', 'organization', 'entities.view', 'entities.edit',
  p_noun => 'person or vendor', p_plural => 'people and vendors', p_path => '/people?id={id}',
  p_fields => '[
    {"column": "email", "label": "Email", "group": "personal"},
    {"column": "phone", "label": "Phone", "group": "personal"},
    {"column": "iban", "label": "IBAN", "group": "payment"},
    {"column": "account_number", "label": "Account number", "group": "payment"},
    {"column": "swift", "label": "SWIFT", "group": "payment"},
    {"column": "bank_name", "label": "Bank name", "group": "payment"}
  ]');

-- The pattern "owner or permission".
create table public.contacts (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  name text not null check (private.is_valid_name(name)),
  company text check (char_length(company) <= 200),
  email text check (char_length(email) <= 254),
  phone text check (char_length(phone) <= 200),
  is_public boolean not null default false
);
comment on table public.contacts is 'Example: an address book. A contact is private to its creator until it is published.';
call private.make_business_table('public.contacts', p_editable => 'name, company, email, phone, is_public');

create policy "Staff read their own and public contacts, managers all" on public.contacts for select to authenticated using (
  (is_public or created_by = (select auth.uid())) and organization_id = any ((select public.member_organizations())::uuid[])
  or organization_id = any ((select public.organizations_with('contacts.manage'))::uuid[])
);
create policy "Staff add private contacts" on public.contacts for insert to authenticated
  with check (not is_public and organization_id = any ((select public.member_organizations())::uuid[]));
create policy "Staff edit their own private contacts" on public.contacts for update to authenticated using (
  not is_public and created_by = (select auth.uid()) and organization_id = any ((select public.member_organizations())::uuid[])
);
call private.let_holders_write('public.contacts', 'contacts.manage', private.held_in_scope('organization', 'contacts.manage'));
