/** Runs statements that may be refused, each in one round trip: most cost less than the trips around them would. */
import type { ISql } from 'postgres';

export type Outcome = {
  /** How many rows it changed: none if it was refused, or matched nothing. */
  count: number;
  /** What a `select` returned. */
  reply: string | null;
  /** The error's code, reason and message. */
  refusal: string | null;
  /** Whether the facts or the audit log have changed. */
  left_trace: boolean;
};

export const installRunner = (sql: ISql) =>
  sql.unsafe(`
    create function pg_temp.run(p_text text, p_user uuid, out count integer, out reply text, out refusal text)
    language plpgsql as $$
    declare
      v_table text;
      v_detail text;
    begin
      -- The engine remembers its lock until the transaction ends, and each statement here stands for one of its own.
      perform set_config('gatehouse.locked', '', true);
      if p_user is not null then
        perform set_config('role', 'authenticated', true),
          set_config('request.jwt.claims', json_build_object('role', 'authenticated', 'sub', p_user)::text, true);
      end if;
      if p_text like 'select %' then execute p_text into reply; else execute p_text; end if;
      get diagnostics count = row_count;
      perform set_config('role', 'none', true), set_config('request.jwt.claims', '', true);
    exception when insufficient_privilege or invalid_parameter_value or not_null_violation or foreign_key_violation
      or unique_violation or check_violation or sqlstate 'PT409'
    then
      get stacked diagnostics v_table = table_name, v_detail = pg_exception_detail;
      -- An error about a table that only the engine writes is the engine's own fault, whatever its code.
      if v_table in ('user_effective_permissions', 'permission_closure', 'organization_state', 'previewed_facts', 'audit_log') then
        raise;
      end if;
      count := 0;
      -- The detail of a broken constraint quotes the row, with whatever id the database drew for it.
      refusal := format('%s %s: %s', sqlstate, coalesce(nullif(v_table, ''), v_detail), sqlerrm);
    end $$;

    create function pg_temp.traces() returns text language plpgsql as $$
    begin
      return ((select max(id) from audit_log), (select sum(hash_record(fact)) from user_effective_permissions fact));
    end $$;

    create function pg_temp.observe(p_text text, p_user uuid) returns jsonb language plpgsql as $$
    declare
      v_before text := pg_temp.traces();
      v_outcome jsonb := to_jsonb(pg_temp.run(p_text, p_user));
    begin
      return v_outcome || jsonb_build_object('left_trace', v_outcome ->> 'refusal' is null and pg_temp.traces() <> v_before);
    end $$`);

/** As the Data API would run it for a user; with none, as the database owner. */
export async function runStatement(sql: ISql, text: string, user?: string): Promise<Outcome> {
  const [{ outcome }] = await sql<[{ outcome: Outcome }]>`select pg_temp.observe(${text}, ${user ?? null}) as outcome`;
  return outcome;
}

/** Runs them in order as the database owner, and gives those that were accepted. */
export async function runStatements(sql: ISql, texts: string[]): Promise<string[]> {
  const rows = await sql<{ text: string }[]>`
    select text from unnest(${texts}::text[]) text, pg_temp.run(text, null) where refusal is null`;
  return rows.map(({ text }) => text);
}
