import { inHours } from '@/supabase/tests/support/organization';
import { button, expect, heading, menuLink, open, row, test } from './support/fixtures';

const verdict = (page) => page.getByRole('main').getByRole('heading', { level: 2, name: / holds? / });
const reasons = (page) => page.getByRole('list', { name: 'Reasons' });

async function choose(page, control, search, option) {
  await button(page, control).click();
  await page.getByRole('combobox').fill(search);
  await page.getByRole('option', { name: option }).click();
}

test('an admin finds who holds a permission, and follows one chain to the role that gives it', async ({
  org,
  signedIn,
}) => {
  const base = await org.role('editor', ['projects.edit']);
  const lead = await org.role('lead', [], { base_role_id: base });
  const ada = await org.member('Ada Lane');
  await org.member('Bo Marsh', { project_viewer: org.beta });
  const group_id = await org.add('groups', { name: 'Night shift' });
  await org.add('group_members', { group_id, user_id: ada });
  await org.add('group_role_assignments', { group_id, role_id: lead, project_id: org.alpha });

  const page = await signedIn(org.owner, `${org.url}/explain`);
  await choose(page, 'Permission: No permission chosen', 'open the', 'Open the project');
  await expect(verdict(page)).toHaveText('Who holds “Open the project” organization-wide');
  await choose(page, 'Project: Organization-wide', 'alp', 'Alpha');
  await expect(row(page, 'Ada Lane')).toContainText('Night shift → lead → editor, in Alpha');
  await expect(row(page, 'Bo Marsh')).toBeHidden();

  await row(page, 'Ada Lane').getByRole('link').click();
  await expect(verdict(page)).toHaveText('Ada Lane holds “Open the project” in Alpha.');
  await expect(page.getByRole('list', { name: 'Chain' }).getByRole('listitem')).toHaveText([
    'MemberAda Lane',
    'GroupNight shift',
    'Rolelead',
    'Base roleeditor',
    'PermissionRename and archive the project',
    'ImpliesOpen the project',
  ]);
  await choose(page, 'Member: Ada Lane', 'bo', 'Bo Marsh');
  await expect(verdict(page)).toHaveText('Bo Marsh does not hold “Open the project” in Alpha.');
  await expect(reasons(page)).toContainText('The role Project Viewer gives it in Beta only.');

  await open(page, `${org.url}/explain?member=${ada}&permission=projects.view&project=${org.alpha}`);
  await reasons(page).getByRole('link', { name: 'editor' }).click();
  await expect(heading(page)).toHaveText('editor');
});

test('a member learns why a page is shut to them, and nothing about a colleague', async ({ org, signedIn, sql }) => {
  const ada = await org.member('Ada Lane', { member: null, project_member: org.alpha });
  await org.assign(ada, 'project_manager', { project_id: org.alpha, expires_at: inHours(-1) });
  await org.override(ada, 'deny', 'members.view', {
    project_id: org.alpha,
    reason: 'Under review',
    created_by: org.owner,
  });

  const page = await signedIn(ada, `${org.url}/p/alpha/team`);
  await page.getByRole('link', { name: 'Why not?' }).click();
  await expect(verdict(page)).toHaveText('You do not hold “See members and their roles” in Alpha.');
  await expect(reasons(page)).toContainText('set by Olive Owner, takes it away in Alpha');
  await expect(reasons(page)).toContainText('Reason: Under review');
  await expect(reasons(page)).toContainText('The role Project Manager gave it in Alpha, but has ended.');

  await menuLink(page, 'My access').click();
  await expect(row(page, 'Under review')).toContainText('Deny');
  await row(page, 'See settings').getByRole('link', { name: 'Yes' }).click();
  await expect(verdict(page)).toHaveText('You hold “See settings” organization-wide.');

  await open(page, `${org.url}/explain?member=${org.owner}&permission=settings.view`);
  await expect(page.getByRole('main')).toContainText('Others’ access organization-wide is not shown.');

  await sql`update organization_members set status = 'suspended' where user_id = ${ada}`;
  const owner = await signedIn(org.owner, `${org.url}/explain?member=${ada}&permission=settings.view`);
  await expect(reasons(owner)).toContainText('A suspended member holds nothing.');
  await reasons(owner).getByRole('link', { name: 'Suspended' }).click();
  await expect(button(owner, 'Restore')).toBeVisible();
});
