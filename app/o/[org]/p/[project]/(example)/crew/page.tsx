import type { ReactNode } from 'react';
import { protectedPage } from '@/components/access/protected-route';
import { Maskable, MaskableField } from '@/components/access/restricted';
import { Pair } from '@/components/example/choices';
import { AddRecordButton, deleteItem, editItem, RecordForm } from '@/components/example/record-editing';
import { RecordList } from '@/components/example/record-list';
import { TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { PageHeader } from '@/components/shell/page-header';
import { describeNeed } from '@/lib/access/describe';
import { formatMoney } from '@/lib/example/format';
import type { Rows } from '@/lib/example/queries';
import type { Context } from '@/lib/server/workspace';
import { deleteEngagement, saveEngagement } from '../actions';

export const metadata = { title: 'Crew' };

function EngagementForm({ context, engagement }: { context: Context; engagement?: Rows['v_engagements'] }): ReactNode {
  const editsRates = context.can('crew.rate.edit');
  return (
    <RecordForm
      context={context}
      action={saveEngagement}
      record={engagement}
      noun="engagement"
      description={engagement?.name ?? 'Choose from the people and vendors that you may see.'}
    >
      {!engagement && <PickerField single name="entity_id" label="Person or vendor" kind="people" />}
      <Pair>
        <TextField name="position" label="Position" defaultValue={engagement?.position} />
        <TextField name="department" label="Department (optional)" defaultValue={engagement?.department ?? ''} />
      </Pair>
      <MaskableField
        record={engagement}
        name="day_rate"
        label="Day rate (optional)"
        inputMode="decimal"
        defaultValue={engagement?.day_rate ?? ''}
        disabled={!editsRates}
        hint={!editsRates && describeNeed(['crew.rate.edit'])}
      />
    </RecordForm>
  );
}

export default protectedPage(['crew.view'], (context, searchParams) => (
  <>
    <PageHeader
      title="Crew"
      description="The people and vendors engaged on this production."
      actions={
        <AddRecordButton
          context={context}
          permission="crew.edit"
          label="New engagement"
          dialog={<EngagementForm context={context} />}
        />
      }
    />
    <RecordList
      {...{ context, searchParams }}
      view="v_engagements"
      recordType="engagement"
      noun="engagements"
      search={['name', 'position', 'department']}
      title={{ header: 'Name', detail: ({ position }) => position }}
      columns={[
        { header: 'Department', sort: 'department', kind: 'wide', cell: ({ department }) => department },
        {
          header: 'Day rate',
          sort: 'day_rate',
          kind: 'number',
          cell: (row) => (
            <Maskable record={row} column="day_rate">
              {row.day_rate !== null && formatMoney(row.day_rate)}
            </Maskable>
          ),
        },
      ]}
      actions={(engagement) => [
        ...editItem(context, context.can('crew.edit'), <EngagementForm context={context} engagement={engagement} />),
        ...deleteItem(context, context.can('crew.edit'), {
          action: deleteEngagement,
          ...engagement,
          clearance: ['sensitive_data.project.view'],
          effect: 'They stay among the people and vendors.',
        }),
      ]}
    />
  </>
));
