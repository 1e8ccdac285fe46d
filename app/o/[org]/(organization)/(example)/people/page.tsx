import type { ReactNode } from 'react';
import { protectedPage } from '@/components/access/protected-route';
import { Maskable, MaskableField } from '@/components/access/restricted';
import type { Column } from '@/components/data-table/rows';
import { ChoiceField, choiceFilter, chosen, Pair } from '@/components/example/choices';
import { AddRecordButton, deleteItem, editItem, RecordForm } from '@/components/example/record-editing';
import { RecordList } from '@/components/example/record-list';
import { TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { PageHeader } from '@/components/shell/page-header';
import { ENTITY_KINDS } from '@/lib/example/people/schema';
import type { Rows } from '@/lib/example/queries';
import type { Context } from '@/lib/server/workspace';
import { capitalize } from '@/lib/ui/text';
import { deleteEntity, saveEntity } from '../actions';

export const metadata = { title: 'People and vendors' };

type Entity = Rows['v_entities'];

const DETAILS = {
  email: 'Email',
  phone: 'Phone',
  iban: 'IBAN',
  account_number: 'Account number',
  swift: 'SWIFT',
  bank_name: 'Bank name',
};
type Detail = keyof typeof DETAILS;
const COLUMNS = Object.keys(DETAILS) as Detail[];

function EntityForm({ context, entity }: { context: Context; entity?: Entity }): ReactNode {
  return (
    <RecordForm
      context={context}
      action={saveEntity}
      record={entity}
      noun="person or vendor"
      description="Restricted fields stay as they are."
    >
      <Pair>
        <TextField name="name" label="Name" defaultValue={entity?.name} />
        <ChoiceField name="kind" values={ENTITY_KINDS} current={entity?.kind} />
        {COLUMNS.map((name) => (
          <MaskableField
            key={name}
            record={entity}
            name={name}
            label={DETAILS[name]}
            defaultValue={entity?.[name] ?? ''}
          />
        ))}
      </Pair>
      <PickerField
        single
        name="partner_id"
        label="Portal account that sees their payments (optional)"
        kind="partners"
        defaultChosen={chosen(entity?.partner_id, null)}
      />
    </RecordForm>
  );
}

/** Two details in one cell, the second below the first. */
function details(header: string, first: Detail, second: Detail, kind?: 'wide'): Column<Entity> {
  const cell = (entity: Entity): ReactNode =>
    [first, second].map((column) => (
      <div key={column} title={DETAILS[column]} className="wrap-anywhere last:text-xs last:text-muted-foreground">
        <Maskable record={entity} column={column}>
          {entity[column]}
        </Maskable>
      </div>
    ));
  return { header, sort: first, kind, cell };
}

export default protectedPage(['entities.view'], (context, searchParams) => (
  <>
    <PageHeader
      title="People and vendors"
      description="Everyone whom the company engages or pays."
      actions={
        <AddRecordButton
          context={context}
          permission="entities.edit"
          label="New person or vendor"
          dialog={<EntityForm context={context} />}
        />
      }
    />
    <RecordList
      {...{ context, searchParams }}
      view="v_entities"
      recordType="entity"
      noun="people and vendors"
      search={['name', ...COLUMNS]}
      filters={[choiceFilter('kind', ENTITY_KINDS)]}
      title={{ header: 'Name', detail: ({ kind }) => capitalize(kind) }}
      columns={[
        details('Email and phone', 'email', 'phone', 'wide'),
        details('IBAN and account', 'iban', 'account_number'),
        details('Bank', 'bank_name', 'swift', 'wide'),
      ]}
      actions={(entity) => [
        ...editItem(context, context.can('entities.edit'), <EntityForm context={context} entity={entity} />),
        ...deleteItem(context, context.can('entities.edit'), {
          action: deleteEntity,
          ...entity,
          clearance: ['sensitive_data.project.view'],
          effect: 'Their crew engagements go too.',
        }),
      ]}
    />
  </>
));
