'use server';

import { refresh } from 'next/cache';
import { leaveOrganization } from '@/lib/organizations/mutations';
import { leaveSchema } from '@/lib/organizations/schema';
import { openAction } from '@/lib/server/action';

const message = 'You have left the organization.';

export const leaveAction = openAction(leaveSchema, async (input) => {
  await leaveOrganization(input);
  refresh();
  return { message };
});

/** From one of the organization's own pages, which are gone afterwards. */
export const leaveAndGoHomeAction = openAction(leaveSchema, async (input) => {
  await leaveOrganization(input);
  return { message, next: '/' };
});
