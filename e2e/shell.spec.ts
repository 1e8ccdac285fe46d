import { button, expect, heading, menu, menuLink, test } from './support/fixtures';

test('menu and gates are right in the server’s HTML, before any script', async ({ org, signedIn }) => {
  await org.add('budgets', { project_id: org.alpha, name: 'Camera rental' });
  const withoutScripts = async (who) => {
    const page = await signedIn(who, undefined, { javaScriptEnabled: false });
    await page.goto(`${org.url}/p/alpha/budgets`);
    return page;
  };

  const auditor = await withoutScripts(await org.member('Ada Auditor', { project_auditor: org.alpha }));
  await expect(menuLink(auditor, 'Budgets')).toBeVisible();
  await expect(menuLink(auditor, 'Team')).toBeVisible();
  await expect(menuLink(auditor, 'Members')).toHaveCount(0);
  await expect(menuLink(auditor, 'Roles')).toHaveCount(0);
  await expect(button(auditor, 'New budget')).toBeDisabled();
  await expect(button(auditor, 'Actions for Camera rental')).toHaveCount(0);

  const owner = await withoutScripts(org.owner);
  await expect(menuLink(owner, 'Members')).toBeVisible();
  await expect(button(owner, 'New budget')).toBeEnabled();
  await expect(button(owner, 'Actions for Camera rental')).toBeVisible();
});

test('the palette offers only permitted pages, and the breadcrumbs follow the menu', async ({ org, signedIn }) => {
  const page = await signedIn(await org.member('Ada Auditor', { project_auditor: org.alpha }), `${org.url}/p/alpha`);
  await page.keyboard.press('ControlOrMeta+k');
  await expect(page.getByRole('option', { name: 'Team' })).toBeVisible();
  await expect(page.getByRole('option', { name: /Roles|Members|Beta/ })).toHaveCount(0);

  await page.keyboard.type('budg');
  await expect(page.getByRole('option')).toHaveCount(1);
  await page.keyboard.press('Enter');
  await expect(heading(page)).toHaveText('Budgets');
  await expect(page.getByRole('navigation', { name: 'Breadcrumb' }).getByRole('listitem')).toHaveText([
    'Acme',
    'Alpha',
    'Finance',
    'Budgets',
  ]);
  await expect(menuLink(page, 'Budgets')).toHaveAttribute('aria-current', 'page');

  await button(menu(page), 'Finance').click();
  await expect(menuLink(page, 'Budgets')).toHaveCount(0);
});

test('the chosen theme outlasts a reload', async ({ org, signedIn }) => {
  const page = await signedIn(org.owner, org.url);
  await expect(page.locator('html')).not.toHaveClass(/\bdark\b/);
  await button(page, 'Account: Olive Owner').click();
  await page.getByRole('menuitemradio', { name: 'Dark' }).click();
  await page.reload();
  await expect(page.locator('html')).toHaveClass(/\bdark\b/);
});

test('at phone width the menu is a drawer', async ({ org, signedIn }) => {
  const page = await signedIn(org.owner, org.url, { viewport: { width: 375, height: 700 } });
  await expect(menu(page)).toBeHidden();
  await button(page, 'Open the menu').click();
  await menuLink(page, 'Members').click();
  await expect(heading(page)).toHaveText('Members');
  await expect(menu(page)).toBeHidden();
});
