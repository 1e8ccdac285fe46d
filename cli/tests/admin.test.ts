import { afterAll, beforeAll, expect, test } from 'vitest';
import { withSql } from '../backend/postgres';
import { onSchema } from '../commands/database';
import { CliError } from '../output';
import { Throwaway } from '../throwaway';

let gatehouse, dbUrl;
beforeAll(async () => {
  gatehouse = await Throwaway.create();
  ({ dbUrl } = await gatehouse.start(['backend']));
});
afterAll(() => gatehouse.destroy());

async function run(...args) {
  const command = gatehouse.run(args);
  return { code: await command.exit, output: command.output() };
}
const jsonIn = ({ output }) => JSON.parse(output.slice(output.indexOf('{')));

test('explain gives the verdict with its chain, the holders, or what is wrong with the question', async () => {
  const where = ['--org', 'northlight', '--project', 'alpha'];
  const [denied, holders, unknown] = await Promise.all([
    run('explain', 'Nadia.Rahman@example.test', 'budgets.edit', ...where),
    run('explain', 'projects.delete', ...where, '--json'),
    run('explain', 'budgets.veiw', ...where),
  ]);
  expect(denied.output).toMatch(
    /does not hold “Edit budgets” in Alpha\.\n {2}A deny .* set by Olivia Marsh[^]*reason: Read-only[^]*role: Production Accountant → permission: budgets\.edit/,
  );
  expect(jsonIn(holders).holders).toMatchObject([{ email: 'owner@example.test', allowed: true }]);
  expect(unknown).toEqual({ code: 1, output: expect.stringContaining('There is no permission budgets.veiw') });
});

test('doctor fails on a hole and names its remedy, repairs facts with --fix, and says when it cannot look', async () => {
  await withSql(dbUrl, (sql) =>
    sql.unsafe(`
      create table notes (organization_id uuid);
      create function handle_new_user() returns trigger language plpgsql security definer set search_path = '' as 'begin return new; end';
      delete from user_effective_permissions where permission_key = 'projects.delete'`),
  );
  const sick = await run('doctor', '--json', '--db-url', dbUrl);
  expect(sick.code).toBe(1);
  expect(jsonIn(sick).findings).toEqual(
    expect.arrayContaining([
      expect.objectContaining({
        check: 'row-security',
        object: 'public.notes',
        remedy: expect.stringContaining('protect_table'),
      }),
      expect.objectContaining({ check: 'facts', object: expect.stringContaining('northlight') }),
    ]),
  );

  await withSql(dbUrl, (sql) => sql`drop table notes`);
  expect(await run('doctor', '--fix')).toEqual({ code: 0, output: expect.stringContaining('no problem') });
  expect(
    await Promise.all([
      run('doctor', '--db-url', dbUrl.replace(/postgres$/, 'template1')),
      run('doctor', '--schema', 'apj'),
    ]),
  ).toEqual([
    { code: 2, output: expect.stringContaining('no Gatehouse schema') },
    { code: 2, output: expect.stringContaining('no schema named apj') },
  ]);
});

test('an operator is added and removed by address', async () => {
  expect((await run('operator', 'add', 'nobody@example.test')).code).toBe(1);
  await run('operator', 'add', 'Outsider@example.test');
  expect((await run('operator', 'list')).output).toBe('outsider@example.test\n');
  await run('operator', 'remove', 'outsider@example.test');
  expect(await withSql(dbUrl, (sql) => sql`select from private.platform_operators`)).toHaveLength(0);
});

test('a refusal by Postgres becomes one line, with a hint', async () => {
  const refused = onSchema(dbUrl, async (sql) => void (await sql.unsafe('set role anon; table public.roles')));
  await expect(refused).rejects.toThrow(CliError);
  await expect(refused).rejects.toThrow(/^permission denied.*Connect as the role/);
});
