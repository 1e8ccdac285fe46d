import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { protectedPage } from '@/components/access/protected-route';
import { DataTable } from '@/components/data-table/data-table';
import { Titled } from '@/components/data-table/rows';
import { AddButton } from '@/components/form/add-button';
import { DialogButton, DialogForm } from '@/components/form/dialog-form';
import { ReasonField } from '@/components/form/fields';
import { Period } from '@/components/members/member-cells';
import { ChangePreview } from '@/components/preview/change-preview';
import { PageHeader } from '@/components/shell/page-header';
import { describeNeed } from '@/lib/access/describe';
import { explainPath } from '@/lib/access/paths';
import { listDelegations, type Delegation } from '@/lib/delegations/queries';
import { findProjectWith, projectsWith } from '@/lib/projects/queries';
import { readListQuery } from '@/lib/server/list';
import { endDelegationAction } from './actions';
import { LendForm } from './lend-form';

export const metadata = { title: 'Delegations' };

const FILTERS = [
  {
    name: 'whose',
    label: 'Whose',
    options: [
      { value: '', label: 'All that I can see' },
      { value: 'lent', label: 'Lent by me' },
      { value: 'borrowed', label: 'Lent to me' },
    ],
  },
  {
    name: 'show',
    label: 'Show',
    options: [
      { value: '', label: 'Now and ahead' },
      { value: 'ended', label: 'Run out' },
    ],
  },
];

export default protectedPage([], async (context, searchParams) => {
  const { scope, workspace, can } = context;
  const me = workspace.user.id;
  const query = readListQuery(searchParams, ['until']);
  const [page, managed, suggested] = await Promise.all([
    listDelegations(context, query),
    projectsWith(context, 'members.manage'),
    can('delegations.create') ? undefined : findProjectWith(context, 'delegations.create'),
  ]);
  const nameOf = (id: string, name: string | null): string => (id === me ? 'You' : (name ?? 'A colleague'));
  const parties = (row: Delegation): string =>
    `${nameOf(row.delegator_id, row.delegator)} → ${nameOf(row.delegate_id, row.delegate)}`;
  const manages = (row: Delegation): boolean => (row.project_id ? managed.has(row.project_id) : can('members.manage'));
  const placeOf = (row: Delegation): string => row.project ?? (row.project_id ? 'A project' : 'Organization-wide');

  const endButton = (row: Delegation): ReactNode => (
    <DisabledBecause
      reason={
        manages(row) || [row.delegator_id, row.delegate_id].includes(me) ? undefined : describeNeed(['members.manage'])
      }
    >
      <DialogButton
        variant="ghost"
        size="sm"
        aria-label={`End ${row.permission}, ${parties(row)}`}
        dialog={
          <DialogForm
            action={endDelegationAction.bind(null, scope)}
            values={{ id: row.id }}
            title="End this delegation now?"
            description={`${row.delegate_id === me ? 'You' : (row.delegate ?? 'Your colleague')} will no longer borrow “${row.permission}”.`}
            submit="End delegation"
            destructive
          >
            <ReasonField />
            {manages(row) && <ChangePreview />}
          </DialogForm>
        }
      >
        End
      </DialogButton>
    </DisabledBecause>
  );

  return (
    <>
      <PageHeader
        title="Delegations"
        description="Lend some of your permissions to a colleague until a date, such as while you are away."
        actions={
          <AddButton
            primary
            label="Lend permissions"
            disabledBecause={can('delegations.create') || suggested ? undefined : describeNeed(['delegations.create'])}
            dialog={<LendForm suggested={suggested} />}
          />
        }
      />
      <DataTable
        noun="delegations"
        page={page}
        query={query}
        filters={FILTERS}
        rowKey={(row) => row.id}
        empty="Nothing is lent at the moment."
        columns={[
          {
            header: 'Permission',
            cell: (row) => (
              <Titled
                title={row.permission}
                detail={[placeOf(row), row.reason].filter(Boolean).join(' · ')}
                href={
                  manages(row) || row.delegate_id === me
                    ? explainPath(scope, {
                        member: row.delegate_id,
                        permission: row.permission_key,
                        project: row.project_id,
                      })
                    : undefined
                }
              />
            ),
          },
          {
            header: 'From and to',
            cell: (row) => (
              <div className="wrap-anywhere">
                {parties(row)}
                <div className="text-xs md:hidden">
                  <Period grant={row} />
                </div>
              </div>
            ),
          },
          { header: 'When', sort: 'until', kind: 'wide', cell: (row) => <Period grant={row} /> },
          { header: 'Actions', kind: 'actions', cell: (row) => query.params.show !== 'ended' && endButton(row) },
        ]}
      />
    </>
  );
});
