-- Limits on failed sign-ins, kept here so that every instance of the app shares them.
--
-- An attempt is counted before Auth hears of it, so that guesses sent at once cannot outrun the count, and is given
-- back if it succeeds. Addresses and tokens are stored as digests.

create table private.sign_in_counters (
  key bytea primary key,
  empty_at timestamptz not null
);
create index on private.sign_in_counters (empty_at);
comment on table private.sign_in_counters is 'Each failure moves empty_at one pause on. A row in the past counts nothing.';
call private.protect_table('private.sign_in_counters');

create table private.known_browsers (
  account bytea,
  browser bytea,
  seen_at timestamptz not null default clock_timestamp(),
  primary key (account, browser)
);
create index on private.known_browsers (seen_at);
comment on table private.known_browsers is 'Where an account has signed in. Failures elsewhere do not hold these up.';
call private.protect_table('private.known_browsers');

create function private.sign_in_key(variadic p_parts text[])
returns bytea language sql stable set search_path = ''
return sha256(convert_to(lower(p_parts::text), 'utf8'));

create function private.sign_in_limits(p_email text, p_client text, p_browser text)
returns table (key bytea, burst int, pause interval) language sql stable set search_path = '' as $$
  select key, burst, pause
  from (values
    (true, private.sign_in_key('browser', p_email, p_browser), 10, interval '1 minute'),
    (false, private.sign_in_key('account', p_email), 10, interval '1 minute'),
    (false, private.sign_in_key('client', p_client), 20, interval '15 seconds')
  ) limits (is_known, key, burst, pause)
  where is_known = exists (
    select from private.known_browsers
    where account = private.sign_in_key(p_email) and browser = private.sign_in_key(p_browser)
      and seen_at > now() - interval '180 days')
  order by key
$$;
comment on function private.sign_in_limits is 'The counters of an attempt: each allows a burst of failures, then one per pause.';

create function private.count_sign_in(p_email text, p_client text, p_browser text)
returns int language plpgsql security definer set search_path = '' as $$
declare
  v_wait interval;
begin
  -- Locks the counters, in the order of their keys.
  insert into private.sign_in_counters as c
  select key, now() from private.sign_in_limits(p_email, p_client, p_browser)
  on conflict (key) do update set empty_at = greatest(c.empty_at, now());

  select max(empty_at - clock_timestamp() - (burst - 1) * pause) into v_wait
  from private.sign_in_counters join private.sign_in_limits(p_email, p_client, p_browser) using (key);
  if v_wait <= '0' then
    update private.sign_in_counters c set empty_at = empty_at + l.pause
    from private.sign_in_limits(p_email, p_client, p_browser) l where l.key = c.key;
  end if;

  delete from private.sign_in_counters where key in (
    select key from private.sign_in_counters where empty_at <= now() limit 100 for update skip locked);
  return greatest(0, ceil(extract(epoch from v_wait)));
end $$;

create function private.caller_signed_in(p_client text, p_browser text)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_email text := (select email from public.profiles where id = (select auth.uid()));
  v_account bytea := private.sign_in_key(v_email);
  v_limit record;
begin
  if v_email is null then
    return;
  end if;
  for v_limit in select * from private.sign_in_limits(v_email, p_client, p_browser) loop
    update private.sign_in_counters set empty_at = empty_at - v_limit.pause where key = v_limit.key;
  end loop;

  insert into private.known_browsers values (v_account, private.sign_in_key(p_browser))
  on conflict (account, browser) do update set seen_at = excluded.seen_at;
  delete from private.known_browsers where (account, browser) in (
    select account, browser from private.known_browsers
    where seen_at < now() - interval '180 days' or account = v_account and seen_at < (
      select seen_at from private.known_browsers where account = v_account order by seen_at desc offset 19 limit 1)
    for update skip locked);
end $$;

-- Its body is bound when it is created, so anon needs no use of the schema private.
create function public.begin_sign_in(p_email text, p_client text, p_browser text)
returns int language sql set search_path = ''
return private.count_sign_in(p_email, p_client, p_browser);
comment on function public.begin_sign_in is
  'Counts an attempt to sign in and answers 0, or answers the seconds to wait. It is the same with or without an account.';

create function public.finish_sign_in(p_client text, p_browser text)
returns void language sql set search_path = ''
return private.caller_signed_in(p_client, p_browser);
comment on function public.finish_sign_in is 'Gives back the caller''s attempt, and remembers the browser as one of their last 20.';

call private.set_callers('{}', 'private.sign_in_key', 'private.sign_in_limits');
call private.set_callers('{anon}', 'public.begin_sign_in', 'private.count_sign_in');
call private.set_callers('{authenticated}', 'public.finish_sign_in', 'private.caller_signed_in');
