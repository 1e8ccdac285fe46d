'use server';

import { scopePath } from '@/lib/access/scope';
import { saveMenu } from '@/lib/menu/mutations';
import { menuSchema } from '@/lib/menu/schema';
import { deleteOrganization, transferOwnership, updateSettings } from '@/lib/organizations/mutations';
import { deleteOrganizationSchema, settingsSchema, transferSchema } from '@/lib/organizations/schema';
import { guardedAction } from '@/lib/server/action';

export const saveSettingsAction = guardedAction('settings.manage', settingsSchema, async (context, input) => {
  const org = await updateSettings(context, input);
  return { message: 'Settings saved.', next: org === context.scope.org ? undefined : scopePath({ org }, '/settings') };
});

export const transferAction = guardedAction('settings.manage', transferSchema, async (context, { userId }) => {
  await transferOwnership(context, userId);
  return { message: 'Ownership transferred.' };
});

export const deleteOrganizationAction = guardedAction(
  'settings.manage',
  deleteOrganizationSchema,
  async (context, input) => {
    await deleteOrganization(context, input.confirmation);
    return { message: 'Organization deleted.', next: '/' };
  },
);

export const saveMenuAction = guardedAction('settings.manage', menuSchema, async (context, input) => {
  await saveMenu(context, input);
  return { message: 'Menu saved.' };
});
