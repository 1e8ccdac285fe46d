// The migration of every kind of module, tried on a database. `npm run adoption` runs what add-module writes, whole.
import { expect, test } from 'vitest';
import { runCheck } from '@/cli/doctor/check';
import { checks } from '@/cli/doctor/checks';
import { migrationOf } from '@/cli/module/migration-template';
import { describeModule, permissionsOf } from '@/cli/module/module';
import { createOrganization } from '../support/organization';
import { FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, by, refused, missed } = setUpScenario();

const modules = ['project', 'organization'].flatMap((scope) =>
  ['shared', 'gated', 'owned'].flatMap((pattern) =>
    [false, true].map((sensitive) =>
      describeModule(`${scope}_${pattern}_${sensitive ? 'secret' : 'plain'}s`, { scope, pattern, sensitive }),
    ),
  ),
);

test.each(modules)('$table lets in only those with its keys', async (added) => {
  const { table, scope, pattern, view, edit, manage } = added;
  for (const key of Object.keys(permissionsOf(added)))
    await sql`insert into permissions (key, scope) values (${key}, ${scope})`;
  await sql.unsafe(migrationOf(added));
  const org = await createOrganization(sql);
  const here = { organization_id: org.id, ...(scope === 'project' && { project_id: org.alpha }) };
  async function holder(...keys) {
    const user = await org.member('Holder');
    for (const key of keys.filter(Boolean))
      await org.override(user, 'allow', key, { project_id: here.project_id ?? null });
    return by(user);
  }

  const [editor, reader] = [await holder(view, edit), await holder(view)];
  const { id } = await editor.insert(table, { ...here, name: 'First' });
  await refused(FORBIDDEN, () => reader.insert(table, { ...here, name: 'Second' }));
  await missed(() => reader.delete(table, id));
  expect(await reader.select(table)).toHaveLength(pattern === 'owned' ? 0 : 1);
  expect(await (await holder()).select(table)).toHaveLength(view ? 0 : 1);
  expect(await (pattern === 'owned' ? await holder(manage) : editor).update(table, id, { name: 'Changed' })).toBe(1);
});

test('doctor has nothing to say about any of them, not even advice', async () => {
  for (const check of checks) expect(await runCheck(sql, check)).toEqual([]);
});
