'use server';

import { activateRole, deactivateRole, makeEligible, removeEligibility } from '@/lib/eligibility/mutations';
import { activationSchema, eligibilitySchema } from '@/lib/eligibility/schema';
import { removalSchema } from '@/lib/members/schema';
import { changeAction, guardedAction } from '@/lib/server/action';

export const makeEligibleAction = guardedAction('members.manage', eligibilitySchema, async (context, input) => {
  await makeEligible(context, input);
  return { message: 'They can now switch the role on.' };
});

export const removeEligibilityAction = changeAction('members.manage', removalSchema, removeEligibility, () => ({
  message: 'Eligibility removed.',
}));

export const activateAction = changeAction(null, activationSchema, activateRole, () => ({
  message: 'Role switched on.',
}));

export const deactivateAction = changeAction(null, removalSchema, deactivateRole, () => ({
  message: 'Role switched off.',
}));
