import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { EmptyState } from '@/components/data-table/empty-state';
import { Rows, Titled, type Column } from '@/components/data-table/rows';
import { DialogButton, DialogForm } from '@/components/form/dialog-form';
import { ReasonField } from '@/components/form/fields';
import { Badge } from '@/components/ui/badge';
import type { Scope } from '@/lib/access/scope';
import type { Grant, MemberDetail } from '@/lib/members/queries';
import { personName } from '@/lib/ui/text';
import { liftOverrideAction } from './actions';
import { Period } from './member-cells';
import { RemoveAssignmentForm } from './member-forms';

interface GrantsProps {
  scope: Scope;
  member: MemberDetail;
  /** Why the viewer cannot change these, if they cannot. */
  lockedBecause: string | undefined;
}

const placeOf = (grant: Grant): string => grant.project ?? 'Organization-wide';

/** Where, when, and the button that ends it. */
function grantColumns<Row extends Grant>(
  { scope, lockedBecause }: GrantsProps,
  verb: string,
  nameOf: (row: Row) => string,
  form: (row: Row) => ReactNode,
): Column<Row>[] {
  const whyNot = (row: Row): string | undefined =>
    scope.project && !row.project_id ? 'This applies organization-wide, so change it under Members.' : lockedBecause;
  return [
    {
      header: 'Where',
      cell: (row) => (
        <>
          <div className="max-w-48">{placeOf(row)}</div>
          <div className="text-xs md:hidden">
            <Period grant={row} />
          </div>
        </>
      ),
    },
    { header: 'When', kind: 'wide', cell: (row) => <Period grant={row} /> },
    {
      header: 'Actions',
      kind: 'actions',
      cell: (row) => (
        <DisabledBecause reason={whyNot(row)}>
          <DialogButton
            variant="ghost"
            size="sm"
            aria-label={`${verb} ${nameOf(row)}, ${placeOf(row)}`}
            dialog={form(row)}
          >
            {verb}
          </DialogButton>
        </DisabledBecause>
      ),
    },
  ];
}

export function Assignments(props: GrantsProps): ReactNode {
  const { scope, member } = props;
  if (member.assignments.length === 0) return <EmptyState>No role is assigned.</EmptyState>;
  type Row = MemberDetail['assignments'][number];
  const columns: Column<Row>[] = [
    { header: 'Role', cell: (row) => <Titled title={row.role} detail={row.reason} /> },
    ...grantColumns<Row>(
      props,
      'Remove',
      (row) => row.role,
      (row) => <RemoveAssignmentForm scope={scope} member={member} assignment={row} />,
    ),
  ];
  return <Rows noun="assignments" rows={member.assignments} rowKey={(row) => row.id} columns={columns} />;
}

export function Overrides(props: GrantsProps): ReactNode {
  const { scope, member } = props;
  if (member.overrides.length === 0) return <EmptyState>No override is set.</EmptyState>;
  type Row = MemberDetail['overrides'][number];

  const liftForm = (row: Row): ReactNode => (
    <DialogForm
      action={liftOverrideAction.bind(null, scope)}
      values={{ id: row.id }}
      title={`Lift this ${row.effect}?`}
      description={`${personName(member)} will have “${row.permission}” ${row.project ? `in ${row.project}` : 'organization-wide'} only as their roles and other overrides say.`}
      submit="Lift override"
      destructive
    >
      <ReasonField />
    </DialogForm>
  );
  const title = (row: Row): ReactNode => (
    <>
      <Badge variant={row.effect === 'deny' ? 'destructive' : 'default'} className="mr-1.5">
        {row.effect === 'deny' ? 'Deny' : 'Allow'}
      </Badge>
      {row.permission || row.permission_key}
    </>
  );
  const columns: Column<Row>[] = [
    {
      header: 'Override',
      cell: (row) => (
        <Titled
          title={title(row)}
          detail={[row.reason, row.set_by && `Set by ${row.set_by}`].filter(Boolean).join(' · ')}
        />
      ),
    },
    ...grantColumns<Row>(props, 'Lift', (row) => row.permission, liftForm),
  ];
  return <Rows noun="overrides" rows={member.overrides} rowKey={(row) => row.id} columns={columns} />;
}
