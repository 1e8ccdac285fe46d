import type { ReactNode } from 'react';
import { protectedPage } from '@/components/access/protected-route';
import { Pair } from '@/components/example/choices';
import { AddRecordButton, deleteItem, editItem, RecordForm } from '@/components/example/record-editing';
import { RecordList } from '@/components/example/record-list';
import { TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { PageHeader } from '@/components/shell/page-header';
import { namesOf, type Rows } from '@/lib/example/queries';
import type { Context } from '@/lib/server/workspace';
import { deleteTier, saveTier } from '../actions';

export const metadata = { title: 'Approvers' };

type Tier = Rows['approval_tiers'];

async function TierForm({ context, tier }: { context: Context; tier?: Tier }): Promise<ReactNode> {
  const ids = tier?.approver_ids ?? [];
  const nameOf = await namesOf(context, ids);
  return (
    <RecordForm
      context={context}
      action={saveTier}
      record={tier}
      noun="tier"
      description="An approver also needs the permission “Approve transactions”. A change applies to later submissions."
    >
      <Pair>
        <TextField name="name" label="Name" defaultValue={tier?.name} />
        <TextField
          name="position"
          label="Order"
          inputMode="numeric"
          hint="The lowest number is asked first."
          defaultValue={tier?.position ?? 1}
        />
      </Pair>
      <PickerField
        name="approver_ids"
        label="Approvers"
        kind="members"
        defaultChosen={ids.map((id) => ({ id, label: nameOf(id), detail: '' }))}
      />
    </RecordForm>
  );
}

async function Approvers({ context, tier }: { context: Context; tier: Tier }): Promise<ReactNode> {
  return tier.approver_ids.map(await namesOf(context, tier.approver_ids)).join(', ');
}

export default protectedPage(['approvals.configure'], (context, searchParams) => (
  <>
    <PageHeader
      title="Approvers"
      description="A transaction goes to each tier in turn, and one approval completes a tier. Those who cannot see the transaction are not asked."
      actions={<AddRecordButton context={context} label="New tier" dialog={<TierForm context={context} />} />}
    />
    <RecordList
      {...{ context, searchParams }}
      view="approval_tiers"
      noun="tiers"
      empty="With no tier, a transaction goes to anyone who may approve it."
      title={{ header: 'Tier', sort: 'position', text: ({ position, name }) => `${position}. ${name}` }}
      columns={[{ header: 'Approvers', cell: (tier) => <Approvers context={context} tier={tier} /> }]}
      actions={(tier) => [
        ...editItem(context, true, <TierForm context={context} tier={tier} />),
        ...deleteItem(context, true, { action: deleteTier, ...tier }),
      ]}
    />
  </>
));
