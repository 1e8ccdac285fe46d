// Each way to drift, made on purpose in a small project, to show that the drift test would fail.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import realConfig from '@/access.config';
import { compileCatalog } from '@/cli/catalog/compile';
import { writeReference } from '@/cli/catalog/reference';
import { findDrift } from '@/cli/drift/drift';
import { rolledBack, setUpScenario } from '../support/scenario';

const { sql } = setUpScenario();

const page = (body) => `import { protectedPage } from '@/components/access/protected-route';\nexport default ${body};`;
const idle = { module: 'Notes', scope: 'project', description: 'Do nothing' };

async function driftWith({
  files = {},
  later = {},
  change = () => undefined,
  ddl,
  unenforced = {},
  publicEntries = [],
}) {
  const root = mkdtempSync(join(tmpdir(), 'gatehouse-drift-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = ([path, text]) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  Object.entries(files).forEach(write);
  writeReference(root, compileCatalog(realConfig));
  Object.entries(later).forEach(write);
  const config = structuredClone(realConfig);
  change(config);
  return rolledBack(sql, async (tx) => {
    if (ddl) await tx.unsafe(ddl);
    return findDrift({ root, config, exceptions: { unenforced, publicEntries }, sql: tx });
  });
}

const saying = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test('an undeclared key is found in code, policies, functions and views, with its place', async () => {
  const { undeclared } = await driftWith({
    files: {
      'app/a/page.tsx': page(
        `protectedPage(['members.view', 'typo.page'], () => <PermissionGate anyOf={['typo.gate']} />)`,
      ),
      'lib/a.ts': `// can('typo.comment')\nconst file = 'members.csv';\ncontext.can(ok ? 'members.view' : 'typo.can');\nrpc('x', { p_permission: 'typo.rpc' });`,
    },
    ddl: `
      create policy typo on projects for select to authenticated using (id = any ((select projects_with('typo.policy'))::uuid[]));
      create view typo as select has_permission(id, p_permission => 'typo.view') from organizations;
      create function typo() returns jsonb language plpgsql as $$ begin
        -- has_permission(null, 'typo.comment')
        perform set_config('app.setting', 'x', true);
        return get_access_contacts(gen_random_uuid(), '{members.view, typo.function}');
      end $$`,
  });
  expect(undeclared.toSorted()).toEqual(
    saying(
      /^app\/a\/page.tsx:2 cites typo.gate/,
      /^app\/a\/page.tsx:2 cites typo.page/,
      /^function public.typo cites typo.function/,
      /^lib\/a.ts:3 cites typo.can/,
      /^lib\/a.ts:4 cites typo.rpc/,
      /^policy typo on public.projects cites typo.policy/,
      /^view public.typo cites typo.view/,
    ),
  );
});

test('a menu item with an undeclared key, or with no page, is found', async () => {
  expect((await driftWith({ change: (config) => (config.menu.project[0].permission = 'typo.menu') })).config).toEqual(
    saying(/menu item project: typo.menu/),
  );
  const { menu } = await driftWith({
    files: { 'app/o/[org]/(organization)/roles/page.tsx': page('protectedPage([], () => null)') },
  });
  expect(menu).toContainEqual(expect.stringContaining('/o/[org]/members,'));
  expect(menu).not.toContainEqual(expect.stringContaining('/o/[org]/roles,'));
});

test('a key that only the browser checks is unenforced, and an excuse goes stale', async () => {
  const names = ['gate', 'guard', 'policy', 'excused', 'stale'];
  const { unenforced } = await driftWith({
    change: (config) => names.forEach((name) => (config.permissions[`notes.${name}`] = idle)),
    files: {
      'app/a/page.tsx': page(
        `protectedPage(['notes.guard', 'notes.stale'], () => <PermissionGate permission="notes.gate" />)`,
      ),
    },
    ddl: `create policy notes on projects for select to authenticated using (id = any ((select projects_with('notes.policy'))::uuid[]))`,
    unenforced: { 'notes.excused': 'Planned.', 'notes.stale': 'Planned.', 'notes.gone': 'Planned.' },
  });
  expect(unenforced.filter((line) => line.includes('notes.'))).toEqual(
    saying(/checks notes.gate/, /notes.stale, which is enforced now/, /notes.gone, which is not declared/),
  );
});

test('a database that differs from the config is found, in either direction', async () => {
  expect((await driftWith({})).database.filter((line) => !/ lack | differs /.test(line))).toEqual([]);
  const { database } = await driftWith({
    change: (config) => (config.permissions['notes.view'] = idle),
    ddl: `
      insert into permissions (key) values ('stray.key');
      delete from role_permissions where permission_key = 'settings.view' and role_id = (select id from roles where key = 'member')`,
  });
  expect(database).toEqual(
    expect.arrayContaining(saying(/lack notes.view/, /have stray.key/, /member differs in permissions/)),
  );
});

test('the docs go stale with the config, and with a page’s guard', async () => {
  const files = { 'app/a/page.tsx': page(`protectedPage(['members.view'], () => null)`) };
  expect((await driftWith({ files })).docs).toEqual([]);
  expect((await driftWith({ files, change: (config) => (config.roles.member.rank = 901) })).docs).toHaveLength(1);
  expect(
    (await driftWith({ files, later: { 'app/a/page.tsx': page('protectedPage([], () => null)') } })).docs,
  ).toHaveLength(1);
});

test('a page, action or handler with no guard is found, unless it is declared public', async () => {
  const { unguarded } = await driftWith({
    files: {
      'components/shared.tsx': `export const Shared = protectedPage([], () => null);`,
      'lib/routes.ts': `export const listRoute = () => async () => { await requireStaff(scope); };`,
      'app/(x)/shared/page.tsx': `export { Shared as default } from '@/components/shared';`,
      'app/(x)/open/page.tsx': `import { save } from '../actions';\nexport default function Page() { return <form action={save.bind(null)} />; }`,
      'app/(x)/actions.ts': `'use server';\nexport const save = guardedAction(null, schema, run);\nexport async function wipe() {}`,
      'app/inline/page.tsx': page(`protectedPage([], () => { async function drop() { 'use server'; } return null; })`),
      'app/api/a/route.ts': `import { listRoute } from '@/lib/routes';\nexport const GET = listRoute();\nexport async function POST() {}`,
      'app/about/page.tsx': page('() => null'),
    },
    publicEntries: ['/about', '/shared'],
  });
  expect(unguarded).toEqual(
    saying(
      /action app\/\(x\)\/actions.ts#wipe /,
      /page \/open /,
      /route POST \/api\/a /,
      /action app\/inline\/page.tsx#drop /,
      /lists \/shared, which is guarded or gone/,
    ),
  );
});
