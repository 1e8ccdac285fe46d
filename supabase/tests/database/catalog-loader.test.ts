import { beforeEach, expect, test } from 'vitest';
import config from '@/access.config';
import { compileCatalog } from '@/cli/catalog/compile';
import { renderMigration } from '@/cli/catalog/migration';
import { createOrganization } from '../support/organization';
import { EVERYWHERE, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, changesNothing, heldIn } = setUpScenario();

const permission = (implies = []) => ({ module: 'Props', scope: 'project', description: 'Handle props', implies });
const role = (columns = {}) => ({
  name: 'Propmaster',
  description: '',
  scope: 'project',
  rank: 500,
  permissions: [],
  ...columns,
});

const catalogWith = ({ permissions = {}, roles = {} } = {}) =>
  compileCatalog({
    ...config,
    permissions: { ...config.permissions, ...permissions },
    roles: { ...config.roles, ...roles },
  });
const run = (catalog) => sql.begin(async (tx) => await tx.unsafe(renderMigration(catalog)));
const load = (additions) => run(catalogWith(additions));

const props = {
  permissions: { 'props.view': permission(), 'props.edit': permission(['props.view']) },
  roles: { propmaster: role({ permissions: ['props.edit'] }) },
};

let org;
beforeEach(async () => {
  await load();
  org = await createOrganization(sql);
});

test('Loading the same catalog again changes no row, and adds no history', async () => {
  await load(props);
  await org.member('Pia', { propmaster: org.alpha });
  await changesNothing(() => load(props));
});

test('A new permission reaches the owners of existing organizations, and nobody else', async () => {
  const mona = await org.member('Mona', { manager: null });
  await load(props);
  expect(await heldIn(org, org.owner, 'props.edit')).toEqual(EVERYWHERE);
  expect(await heldIn(org, mona, 'props.edit')).toEqual([]);
});

test('A changed implication changes what existing grants give', async () => {
  await load(props);
  const pia = await org.member('Pia', { propmaster: org.alpha });
  expect(await heldIn(org, pia, 'props.view')).toEqual(['alpha']);
  await load({ ...props, permissions: { 'props.view': permission(['props.edit']), 'props.edit': permission() } });
  expect(await heldIn(org, pia, 'props.view')).toEqual([]);
});

test('A removed permission or system role goes from every grant, and custom roles keep the rest', async () => {
  await load(props);
  const custom = await org.role('buyer', ['props.view', 'budgets.view'], {
    base_role_id: await org.roleId('propmaster'),
  });
  const pia = await org.member('Pia', { propmaster: org.beta, buyer: org.alpha });
  await org.override(pia, 'allow', 'props.edit');
  await org.delegate(org.owner, pia, 'props.edit');

  await load();
  expect(await heldIn(org, pia, 'props.view')).toEqual([]);
  expect(await heldIn(org, pia, 'budgets.view')).toEqual(['alpha']);
  expect(await admin.select('roles', custom)).toMatchObject([{ key: 'buyer', base_role_id: null }]);
  expect(await admin.select('user_role_assignments', { user_id: pia })).toMatchObject([{ role_id: custom }]);
});

test('A custom role whose key a new system role takes survives under another key', async () => {
  const custom = await org.role('propmaster', ['budgets.view']);
  const pia = await org.member('Pia', { propmaster: null });
  await load(props);
  expect(await admin.select('roles', custom)).toMatchObject([{ key: expect.stringMatching(/^propmaster_/) }]);
  expect(await heldIn(org, pia, 'budgets.view')).toEqual(EVERYWHERE);
  expect(await by(pia).call('has_role', org.id, 'propmaster')).toBe(false);
});

test('A role can change its scope and its base in one load', async () => {
  await load({ roles: { propmaster: role({ scope: 'organization', base: 'member' }) } });
  await load({ roles: { propmaster: role({ base: 'project_viewer' }) } });
  expect(await heldIn(org, await org.member('Pia', { propmaster: org.alpha }), 'projects.view')).toEqual(['alpha']);
});

test('A permission and the role that holds it can become organization ones in one load', async () => {
  const inScope = (scope) => ({
    permissions: { 'props.view': { ...permission(), scope } },
    roles: { propmaster: role({ scope, permissions: ['props.view'] }) },
  });
  await load(inScope('project'));
  const pia = await org.member('Pia', { propmaster: null });
  await load(inScope('organization'));
  expect(await by(pia).call('has_permission', org.id, 'props.view')).toBe(true);
});

test('Giving the owner role a new key locks no primary owner out', async () => {
  const { owner, ...others } = config.roles;
  await run(compileCatalog({ ...config, roles: { ...others, founder: owner } }));
  expect(await by(org.owner).call('is_org_owner', org.id)).toBe(true);
  expect(await heldIn(org, org.owner, 'roles.manage')).toEqual(EVERYWHERE);
});

test('A catalog with a cycle, or a project permission that implies an organization one, is refused whole', async () => {
  const catalog = catalogWith(props);
  const implying = (implied_key) =>
    run({ ...catalog, implications: [...catalog.implications, { permission_key: 'props.view', implied_key }] });
  await refused('cycle', () => implying('props.edit'));
  await refused('scope_mismatch', () => implying('roles.view'));
  await implying('projects.view');
});

test('A permission that a tenant grants in a project cannot become an organization one', async () => {
  await load({ permissions: { 'props.view': permission() } });
  const widen = () => load({ permissions: { 'props.view': { ...permission(), scope: 'organization' } } });
  const custom = await org.role('buyer', ['props.view']);
  await refused('scope_mismatch', widen);
  await admin.delete('roles', custom);
  await widen();
});
