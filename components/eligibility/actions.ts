'use server';

import { activateRole, deactivateRole, makeEligible, removeEligibility } from '@/lib/eligibility/mutations';
import { activationSchema, eligibilitySchema } from '@/lib/eligibility/schema';
import { changeAction, guardedAction } from '@/lib/server/action';
import { targetSchema } from '@/lib/server/fields';

export const makeEligibleAction = guardedAction('members.manage', eligibilitySchema, async (context, input) => {
  await makeEligible(context, input);
  return { message: 'They can now switch the role on.' };
});

export const removeEligibilityAction = changeAction('members.manage', targetSchema, removeEligibility, () => ({
  message: 'Eligibility removed.',
}));

export const activateAction = changeAction(null, activationSchema, activateRole, () => ({
  message: 'Role switched on.',
}));

export const deactivateAction = changeAction(null, targetSchema, deactivateRole, () => ({
  message: 'Role switched off.',
}));
