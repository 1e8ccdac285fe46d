import type { ReactNode } from 'react';
import { chosen, Pair } from '@/components/example/choices';
import { RecordForm } from '@/components/example/record-editing';
import { TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import type { Rows } from '@/lib/example/queries';
import type { Context } from '@/lib/server/workspace';
import { saveTransaction } from '../actions';

export function TransactionForm({
  context,
  transaction,
}: {
  context: Context;
  transaction?: Rows['transaction_list'];
}): ReactNode {
  return (
    <RecordForm
      context={context}
      action={saveTransaction}
      record={transaction}
      noun="transaction"
      description="It is a draft until you submit it. It takes its line’s currency, and any restriction on its line or payee."
    >
      <Pair>
        <TextField name="name" label="Description" defaultValue={transaction?.name} />
        <TextField name="amount" label="Amount" inputMode="decimal" defaultValue={transaction?.amount} />
      </Pair>
      <PickerField
        single
        name="budget_line_id"
        label="Budget line"
        kind="lines"
        defaultChosen={chosen(transaction?.budget_line_id, transaction?.budget_line)}
      />
      <PickerField
        single
        name="engagement_id"
        label="Payee (optional)"
        kind="payees"
        defaultChosen={chosen(transaction?.engagement_id, transaction?.payee)}
      />
    </RecordForm>
  );
}
