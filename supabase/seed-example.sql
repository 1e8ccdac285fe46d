-- Demo data for the film workspace. It follows seed.sql, on the same connection. The bank details are made up.

do $$
declare
  v_org uuid := (select id from public.organizations where slug = 'northlight');
  v_alpha uuid := (select id from public.projects where organization_id = v_org and slug = 'alpha');
  v_cost record;
  v_id uuid;
  v_step record;
begin
  perform pg_temp.act_as('manager');
  insert into private.entities (organization_id, kind, name, email, phone, iban, account_number, swift, bank_name, partner_id)
  select v_org, given.*, case when name = 'Novák Camera Rental' then pg_temp.account('partner') end from (values
    ('person', 'Astrid Voss', 'astrid.voss@example.test', '+1 202 555 0141', 'DE44 5001 0517 0000 0000 01', '0000000001', 'DEMODEFF', 'Rhine Savings'),
    ('person', 'Theo Lindgren', 'theo.lindgren@example.test', '+1 202 555 0152', 'SE45 5000 0000 0000 0000 0002', '0000000002', 'DEMOSESS', 'Nordic Union'),
    ('person', 'Maren Oduya', 'maren.oduya@example.test', '+1 202 555 0163', 'GB29 DEMO 6016 1300 0000 03', '00000003', 'DEMOGB2L', 'Thames Mutual'),
    ('person', 'Daniel Cho', 'department-head@example.test', '+1 202 555 0174', null, '4400000004', 'DEMOUS33', 'Pacific Credit'),
    ('person', 'Casey Morgan', 'crew@example.test', '+1 202 555 0185', null, '4400000005', 'DEMOUS33', 'Pacific Credit'),
    ('person', 'Aiko Tanaka', 'aiko.tanaka@example.test', '+1 202 555 0196', null, '4400000006', 'DEMOUS33', 'Pacific Credit'),
    ('vendor', 'Novák Camera Rental', 'partner@example.test', '+1 202 555 0107', 'CZ65 0800 0000 0000 0000 0007', '0000000007', 'DEMOCZPP', 'Vltava Bank'),
    ('vendor', 'Long Table Catering', 'orders@longtable.example.test', '+1 202 555 0118', null, '4400000008', 'DEMOUS33', 'Pacific Credit'),
    ('vendor', 'Glacier Locations', 'hello@glacier.example.test', '+1 202 555 0129', 'IS14 0159 2600 0000 0000 0000 09', null, 'DEMOISRE', 'Reykjavik Trust')
  ) given (kind, name, email, phone, iban, account_number, swift, bank_name);

  insert into public.contacts (organization_id, name, company, email, phone, is_public, created_by, updated_by)
  select v_org, name, company, email, phone, is_public, pg_temp.account(author), pg_temp.account(author) from (values
    ('Film permit desk', 'City film office', 'permits@city.example.test', '+1 202 555 0130', true, 'manager'),
    ('Dr. Ines Moreau', 'Set medic', 'ines.moreau@example.test', '+1 202 555 0131', true, 'coordinator'),
    ('Rafi Stern', 'Stern Talent', 'rafi@stern.example.test', null, false, 'producer'),
    ('Jo Baptiste', 'Freelance rigger', null, '+1 202 555 0132', false, 'crew')
  ) given (name, company, email, phone, is_public, author);

  insert into private.engagements (organization_id, project_id, entity_id, position, department, day_rate)
  select v_org, project.id, entity.id, given.position, given.department, given.rate from (values
    ('alpha', 'Astrid Voss', 'Lead actor', 'Cast', 12000), ('alpha', 'Theo Lindgren', 'Director', 'Direction', 4200),
    ('alpha', 'Daniel Cho', 'Director of photography', 'Camera', 1850), ('alpha', 'Casey Morgan', 'Second assistant camera', 'Camera', 480),
    ('alpha', 'Aiko Tanaka', 'Production designer', 'Art', 1400), ('alpha', 'Novák Camera Rental', 'Camera package', 'Camera', 2600),
    ('alpha', 'Long Table Catering', 'Catering', 'Unit', 1900), ('alpha', 'Glacier Locations', 'Location services', 'Unit', null),
    ('beta', 'Maren Oduya', 'Showrunner', 'Writing', 3100), ('beta', 'Long Table Catering', 'Catering', 'Unit', 950)
  ) given (slug, name, position, department, rate)
  join public.projects project on project.organization_id = v_org and project.slug = given.slug
  join private.entities entity on entity.organization_id = v_org and entity.name = given.name;

  insert into public.scripts (organization_id, project_id, name, revision, body)
  select v_org, project.id, given.name, given.revision, given.body from (values
    ('alpha', 'The Long Thaw: shooting script', 'pink', E'1  EXT. HARBOUR ROAD - DAWN\n\nSnow slides from a tin roof. LIV hauls a suitcase towards the only lit window.\n\n          LIV\n     You said you would leave the key.'),
    ('alpha', 'The Long Thaw: alternate ending', 'white', E'96  INT. FERRY - NIGHT\n\nLiv turns the key over in her hand, and does not go on deck.'),
    ('beta', 'Night Desk: pilot', 'blue', E'1  INT. NEWSROOM - 3 A.M.\n\nOne phone rings among forty. Nobody moves.')
  ) given (slug, name, revision, body)
  join public.projects project on project.organization_id = v_org and project.slug = given.slug;

  insert into public.schedule_days (organization_id, project_id, day, call_time, location, scenes)
  select v_org, project.id, current_date + given.in_days, given.call_time::time, given.location, given.scenes from (values
    ('alpha', 7, '06:30', 'Harbour road', '1, 2, 14'), ('alpha', 8, '07:00', 'Guesthouse, kitchen', '5, 6, 31'),
    ('alpha', 9, '07:00', 'Guesthouse, attic', '7, 44'), ('alpha', 10, '15:00', 'Ferry terminal', '92, 95'),
    ('alpha', 14, '05:45', 'Glacier track', '60 to 66, weather permitting'),
    ('beta', 21, '08:00', 'Stage 2: newsroom', '1 to 8'), ('beta', 22, '08:00', 'Stage 2: editor’s office', '9 to 15')
  ) given (slug, in_days, call_time, location, scenes)
  join public.projects project on project.organization_id = v_org and project.slug = given.slug;

  insert into public.budgets (organization_id, project_id, name, status, currency, notes)
  select project.organization_id, project.id, given.name, given.status, given.currency, given.notes from (values
    ('alpha', 'Development', 'closed', 'USD', 'Script, rights and casting.'),
    ('alpha', 'Principal photography', 'active', 'USD', '34 shooting days.'),
    ('alpha', 'Iceland location unit', 'active', 'EUR', 'Six days, with weather cover.'),
    ('alpha', 'Post-production', 'draft', 'USD', 'Edit, sound, grade and music.'),
    ('beta', 'Pilot episode', 'active', 'USD', 'Two studio sets.'),
    ('beta', 'Writers’ room', 'active', 'USD', 'Twelve weeks.'),
    ('tidewater', 'Documentary shoot', 'active', 'EUR', 'Boat hire included.')
  ) given (slug, name, status, currency, notes)
  join public.projects project on project.slug = given.slug;

  insert into public.budget_lines (organization_id, project_id, budget_id, name, amount, assignee_id)
  select budget.organization_id, budget.project_id, budget.id, given.name, given.amount, pg_temp.account(given.assignee) from (values
    ('Development', 'Story rights', 120000, null), ('Development', 'Casting', 65000, null),
    ('Principal photography', 'Lead cast fee', 850000, null), ('Principal photography', 'Direction', 320000, null),
    ('Principal photography', 'Camera equipment', 240000, 'department-head'), ('Principal photography', 'Camera crew', 310000, 'department-head'),
    ('Principal photography', 'Sets and props', 460000, 'aiko.tanaka'), ('Principal photography', 'Catering', 270000, null),
    ('Iceland location unit', 'Permits and guides', 92500, null), ('Iceland location unit', 'Travel and lodging', 220000, null),
    ('Post-production', 'Picture edit', 280000, null), ('Post-production', 'Sound and music', 360000, null),
    ('Pilot episode', 'Stage hire', 410000, null), ('Pilot episode', 'Pilot crew', 460000, 'felix.brandt'),
    ('Writers’ room', 'Staff writers', 226000, null), ('Documentary shoot', 'Boat hire', 410000, null)
  ) given (budget, name, amount, assignee)
  join public.budgets budget on budget.name = given.budget;

  insert into public.customer_invoices (organization_id, project_id, name, amount, due_on, status, customer_id) values
    (v_org, v_alpha, 'Distribution advance, first part', 400000, current_date - 30, 'paid', pg_temp.account('customer')),
    (v_org, v_alpha, 'Distribution advance, second part', 400000, current_date + 30, 'open', pg_temp.account('customer')),
    (v_org, v_alpha, 'Regional film fund grant', 150000, current_date + 60, 'open', null);

  insert into public.approval_tiers (organization_id, project_id, name, position, approver_ids) values
    (v_org, v_alpha, 'Accounts', 1, array[pg_temp.account('accountant'), pg_temp.account('nadia.rahman')]),
    (v_org, v_alpha, 'Producer', 2, array[pg_temp.account('producer'), pg_temp.account('owner')]);

  perform pg_temp.act_as('owner');
  insert into public.sensitive_rules (record_type, record_id, required_permissions)
  select 'budget_line', id, '{sensitive_data.project.view}'::text[] from public.budget_lines where name = 'Lead cast fee';
  insert into public.sensitive_rules (record_type, record_id, field_required_permissions)
  select 'entity', id, jsonb_build_object('phone', 'sensitive_data.view_pii',
    'iban', 'sensitive_data.view_payment_details', 'account_number', 'sensitive_data.view_payment_details')
  from private.entities where name = 'Astrid Voss';

  -- Each goes through the real steps, as far as "reaches" says.
  for v_cost in
    select line.organization_id, line.project_id, line.id as line_id, engagement.id as engagement_id, given.* from (values
      ('Camera equipment', 'Novák Camera Rental', 'Camera package, weeks 1 and 2', 31200, 'manager', 'paid'),
      ('Camera equipment', 'Novák Camera Rental', 'Anamorphic lens set', 8400, 'manager', 'paid'),
      ('Catering', 'Long Table Catering', 'Catering deposit', 19000, 'accountant', 'approved'),
      ('Sets and props', 'Aiko Tanaka', 'Guesthouse build, materials', 46750, 'manager', 'pending'),
      ('Permits and guides', 'Glacier Locations', 'National park permit', 6200, 'accountant', 'pending'),
      ('Catering', 'Long Table Catering', 'Night shoot meals', 3850, 'manager', 'second tier'),
      ('Camera crew', 'Casey Morgan', 'Prep days', 1440, 'accountant', 'draft'),
      ('Lead cast fee', 'Astrid Voss', 'Lead cast fee, on signing', 212500, 'farah.haddad', 'pending'),
      ('Stage hire', null, 'Stage 2 deposit', 41000, 'accountant', 'pending')
    ) given (line, payee, name, amount, maker, reaches)
    join public.budget_lines line on line.name = given.line
    left join private.engagements engagement on engagement.project_id = line.project_id and engagement.name = given.payee
  loop
    perform pg_temp.act_as(v_cost.maker);
    insert into public.transactions (organization_id, project_id, budget_line_id, engagement_id, name, amount)
    values (v_cost.organization_id, v_cost.project_id, v_cost.line_id, v_cost.engagement_id, v_cost.name, v_cost.amount)
    returning id into v_id;
    perform public.add_attachment(v_id, 'quote.txt', encode(convert_to(format(E'Quote: %s\n', v_cost.name), 'UTF8'), 'base64'));
    continue when v_cost.reaches = 'draft';
    perform public.submit_transaction(v_id);
    continue when v_cost.reaches = 'pending';
    for v_step in select id, approver_ids[1] as approver from public.approvals where transaction_id = v_id order by step loop
      perform pg_temp.act_as((select split_part(email, '@', 1) from public.profiles where id = v_step.approver));
      perform public.approve_step(v_step.id);
      exit when v_cost.reaches = 'second tier';
    end loop;
    continue when v_cost.reaches <> 'paid';
    perform pg_temp.act_as('accountant');
    perform public.pay_transaction(v_id, 'TRF-' || v_cost.amount);
  end loop;
  perform set_config('request.jwt.claims', '', true);
end $$;

drop function pg_temp.act_as, pg_temp.account;
