'use server';

import { deleteAction, saveAction } from '@/lib/example/mutations';
import { contactSchema, entitySchema, publishSchema } from '@/lib/example/people/schema';
import { setApprovalPolicy } from '@/lib/example/transactions/mutations';
import { policySchema } from '@/lib/example/transactions/schema';
import { guardedAction } from '@/lib/server/action';

export const saveEntity = saveAction('entities.edit', 'v_entities', entitySchema);
export const deleteEntity = deleteAction('entities.edit', 'v_entities');

export const saveContact = saveAction(null, 'contacts', contactSchema);
export const publishContact = saveAction('contacts.manage', 'contacts', publishSchema);
export const deleteContact = deleteAction('contacts.manage', 'contacts');

export const saveApprovalPolicy = guardedAction('settings.manage', policySchema, setApprovalPolicy);
