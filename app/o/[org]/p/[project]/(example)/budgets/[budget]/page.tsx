import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { protectedPage } from '@/components/access/protected-route';
import { chosen, Pair, Status } from '@/components/example/choices';
import { amountColumn } from '@/components/example/money-lists';
import { AddRecordButton, deleteItem, editItem, RecordForm, whyReadOnly } from '@/components/example/record-editing';
import { RecordHeader } from '@/components/example/record-header';
import { RecordList } from '@/components/example/record-list';
import type { MenuAction } from '@/components/form/action-menu';
import { DialogForm } from '@/components/form/dialog-form';
import { TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { formatMoney } from '@/lib/example/format';
import { getRecord, type Rows } from '@/lib/example/queries';
import type { Context } from '@/lib/server/workspace';
import { deleteLine, dropLine, saveLine } from '../../actions';
import { BudgetForm } from '../budget-form';
import { spentColumns } from '../spent-columns';

export const metadata = { title: 'Budget' };

function LineForm({
  context,
  budget,
  line,
}: {
  context: Context;
  budget: Rows['budget_list'];
  line?: Rows['budget_line_list'];
}): ReactNode {
  return (
    <RecordForm
      context={context}
      action={saveLine}
      record={line}
      noun="budget line"
      description="Those who see only their own lines see it when it is assigned to them."
    >
      <Pair>
        <TextField name="name" label="Name" defaultValue={line?.name} />
        <TextField
          name="amount"
          label={`Amount in ${budget.currency}`}
          inputMode="decimal"
          defaultValue={line?.amount}
        />
      </Pair>
      <PickerField
        single
        name="assignee_id"
        label="Assigned to (optional)"
        kind="members"
        defaultChosen={chosen(line?.assignee_id, line?.assignee)}
      />
      {line ? (
        <PickerField
          single
          name="budget_id"
          label="Budget"
          kind="budgets"
          defaultChosen={chosen(budget.id, budget.name)}
        />
      ) : (
        <input type="hidden" name="budget_id" value={budget.id} />
      )}
    </RecordForm>
  );
}

function dropItem(context: Context, { id, name, is_dropped }: Rows['budget_line_list']): MenuAction {
  const label = is_dropped ? 'Restore' : 'Drop';
  const description = is_dropped
    ? 'It counts towards the total again.'
    : 'It leaves the total, and is not offered for new transactions. Those that it has stay.';
  const values = { id, is_dropped: String(!is_dropped) };
  const dialog = (
    <DialogForm
      action={dropLine.bind(null, context.scope)}
      values={values}
      title={`${label} ${name}?`}
      description={description}
      submit={label}
    />
  );
  return { label, disabledBecause: whyReadOnly(context), dialog };
}

export default protectedPage<{ budget: string }>(['budgets.view'], async (context, searchParams, params) => {
  const budget = (await getRecord(context, 'budget_list', params.budget)) ?? notFound();
  const edits = context.can('budgets.edit');
  return (
    <>
      <RecordHeader
        context={context}
        type="budget"
        record={budget}
        editForm={edits && <BudgetForm context={context} budget={budget} />}
        actions={
          <AddRecordButton
            context={context}
            permission="budgets.edit"
            label="New line"
            dialog={<LineForm context={context} budget={budget} />}
          />
        }
      >
        <Status value={budget.status} />
        {formatMoney(budget.planned, budget.currency)} in the lines that you can see
      </RecordHeader>
      <RecordList
        {...{ context, searchParams }}
        view="budget_line_list"
        recordType="budget_line"
        noun="lines"
        where={{ budget_id: budget.id }}
        empty={context.can('budgets.lines.view_all') ? undefined : 'No line of this budget is assigned to you.'}
        title={{ header: 'Line', detail: ({ is_dropped }) => is_dropped && 'Dropped: not in the total' }}
        columns={[
          { header: 'Assigned to', sort: 'assignee', kind: 'wide', cell: ({ assignee }) => assignee },
          amountColumn,
          ...spentColumns(context),
        ]}
        actions={(line) => [
          ...editItem(context, edits, <LineForm context={context} budget={budget} line={line} />),
          ...(edits ? [dropItem(context, line)] : []),
          ...deleteItem(context, edits, {
            action: deleteLine,
            ...line,
            clearance: ['sensitive_data.project.view', 'sensitive_data.organization.view'],
            effect: 'A line with transactions cannot be deleted.',
          }),
        ]}
      />
    </>
  );
});
