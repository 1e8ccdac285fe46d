// Generated as it runs, from access.config.ts and the app's pages: every route, as every system role.
import { randomUUID } from 'node:crypto';
import { expect, expectMenu, open, test } from 'gatehouse/playwright';
import config from '@/access.config';
import { compileCatalog, menuRoute } from '@/cli/catalog/compile';
import { readEntries } from '@/cli/source/entries';
import { readModules } from '@/cli/source/modules';
import { roleContents } from '@/lib/access/role-contents';

const { roles, menu } = compileCatalog(config);
const pages = readEntries(readModules('.')).filter(({ kind, id }) => kind === 'page' && id.includes('[org]'));
const inProject = (route) => route.includes('[project]');

/** By the config alone. A project role is assigned in one project, and holds nothing organization-wide. */
function holderOf(role) {
  const all = roles.map((each) => ({ ...each, id: each.key, base_role_id: each.base }));
  const catalog = Object.entries(config.permissions).map(([key, { implies = [] }]) => ({ key, implies }));
  const held = roleContents({ ...role, base_role_id: role.base }, all, catalog);
  return (key, isInProject) => !key || (held.has(key) && (isInProject || role.scope === 'organization'));
}

function isInMenu(item, holds) {
  const parent = menu.find(({ key }) => key === item.parent_key);
  return holds(item.permission_key, item.scope === 'project') && (!parent || isInMenu(parent, holds));
}

/** A page in the menu must open exactly when its link shows. Any other must need what its guard says. */
function expectedAt({ id, guard }, role, holds) {
  if (!id.startsWith('/o/')) return 'sent home';
  if (inProject(id) && !holds('projects.view', true)) return 'not found';
  const item = menu.find((each) => menuRoute(each) === id);
  const opens = item
    ? isInMenu(item, holds)
    : (guard?.permissions ?? []).every((key) => holds(key, inProject(id))) &&
      (guard?.roles?.includes(role.key) ?? true);
  return opens ? 'opens' : 'denied';
}

async function outcomeAt(page, org, route, isInScope = true) {
  const ids = { org: org.slug, project: 'alpha', member: org.owner };
  const isMadeUp = route.match(/\w+(?=\])/g).some((name) => !ids[name]);
  const url = route.replace(/\[+\.*(\w+)\]+/g, (_, name) => ids[name] ?? randomUUID());
  const reply = await page.request.get(url, { maxRedirects: 0 });
  if (reply.status() === 307)
    return reply.headers().location.includes(org.slug) ? 'sent home' : reply.headers().location;
  // Once its guard has let someone in, a page may find nothing under the id, or nobody that they can see.
  if (reply.status() === 404) return isInScope && (isMadeUp || route.includes('[member]')) ? 'opens' : 'not found';
  if (!reply.ok()) return `status ${reply.status()}`;
  return /<h1[^>]*>Access denied</.test(await reply.text()) ? 'denied' : 'opens';
}

for (const role of roles) {
  test(`${role.name} gets the menu and the pages that the config says`, async ({ org, signInAs }) => {
    const holds = holderOf(role);
    const page = await signInAs({ role: role.key, project: 'alpha', path: null });
    const seesProject = holds('projects.view', true);

    const outcomes = {};
    for (const { id } of pages) outcomes[id] = await outcomeAt(page, org, id, seesProject || !inProject(id));
    expect(outcomes).toEqual(Object.fromEntries(pages.map((each) => [each.id, expectedAt(each, role, holds)])));

    await open(page, seesProject ? `${org.url}/p/alpha` : org.url);
    const links = menu.filter(
      (item) => item.path !== null && (seesProject || item.scope === 'organization') && isInMenu(item, holds),
    );
    await expectMenu(
      page,
      links.map(({ label }) => label),
    );
  });
}
