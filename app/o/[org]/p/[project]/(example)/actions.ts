'use server';

import { budgetSchema, dropLineSchema, invoiceSchema, lineSchema } from '@/lib/example/budgets/schema';
import { deleteAction, saveAction } from '@/lib/example/mutations';
import { saveScriptText } from '@/lib/example/production/mutations';
import { engagementSchema, scheduleDaySchema, scriptSchema } from '@/lib/example/production/schema';
import { addAttachment, takeStep } from '@/lib/example/transactions/mutations';
import { attachmentSchema, stepSchema, tierSchema, transactionSchema } from '@/lib/example/transactions/schema';
import { guardedAction } from '@/lib/server/action';

export const saveScheduleDay = saveAction('schedule.edit', 'schedule_days', scheduleDaySchema);
export const deleteScheduleDay = deleteAction('schedule.edit', 'schedule_days');
export const saveScript = guardedAction('scripts.edit', scriptSchema, saveScriptText);
export const deleteScript = deleteAction('scripts.edit', 'scripts');
export const saveEngagement = saveAction('crew.edit', 'v_engagements', engagementSchema);
export const deleteEngagement = deleteAction('crew.edit', 'v_engagements');

export const createBudget = saveAction('budgets.create', 'budgets', budgetSchema);
export const updateBudget = saveAction('budgets.edit', 'budgets', budgetSchema);
export const deleteBudget = deleteAction('budgets.delete', 'budgets');
export const saveLine = saveAction('budgets.edit', 'budget_lines', lineSchema);
export const dropLine = saveAction('budgets.edit', 'budget_lines', dropLineSchema);
export const deleteLine = deleteAction('budgets.edit', 'budget_lines');
export const saveInvoice = saveAction('billing.edit', 'customer_invoices', invoiceSchema);
export const deleteInvoice = deleteAction('billing.edit', 'customer_invoices');
export const saveTier = saveAction('approvals.configure', 'approval_tiers', tierSchema);
export const deleteTier = deleteAction('approvals.configure', 'approval_tiers');

export const saveTransaction = saveAction('transactions.create', 'transactions', transactionSchema);
export const attachFile = guardedAction('transactions.create', attachmentSchema, addAttachment);
export const deleteAttachment = deleteAction('transactions.create', 'attachments');

export const submitStep = guardedAction('transactions.create', stepSchema, takeStep('submit'));
export const rerouteStep = guardedAction('transactions.view', stepSchema, takeStep('reroute'));
export const cancelStep = guardedAction('transactions.view', stepSchema, takeStep('cancel'));
export const approveStep = guardedAction('transactions.approve', stepSchema, takeStep('approve'));
export const rejectStep = guardedAction('transactions.approve', stepSchema, takeStep('reject'));
export const releaseStep = guardedAction('transactions.approve_own', stepSchema, takeStep('release'));
export const payStep = guardedAction('payments.create', stepSchema, takeStep('pay'));
export const reverseStep = guardedAction('transactions.reverse', stepSchema, takeStep('reverse'));
