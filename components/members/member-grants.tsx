import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { EmptyState } from '@/components/data-table/empty-state';
import { Rows, Titled, type Column } from '@/components/data-table/rows';
import { DialogButton } from '@/components/form/dialog-form';
import type { Scope } from '@/lib/access/scope';
import { whyNotRemove } from '@/lib/members/obstacles';
import type { Assignment, Grant, Override } from '@/lib/members/queries';
import { EffectBadge, Period } from './member-cells';
import { LiftOverrideForm, RemoveAssignmentForm } from './member-forms';

interface GrantsProps {
  scope: Scope;
  /** Whose they are. */
  holder: string;
  /** Why the viewer cannot change these, if they cannot. */
  lockedBecause?: string;
  /** Leaves the buttons out. */
  readOnly?: boolean;
}

const placeOf = (grant: Grant): string => grant.project ?? 'Organization-wide';
const joined = (...parts: (string | null | undefined)[]): string => parts.filter(Boolean).join(' · ');

/** Where, when, and the button that ends it. */
function grantColumns<Row extends Assignment | Override>(
  { scope, lockedBecause, readOnly }: GrantsProps,
  verb: string,
  nameOf: (row: Row) => string,
  form: (row: Row) => ReactNode,
): Column<Row>[] {
  const columns: Column<Row>[] = [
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
        <DisabledBecause reason={whyNotRemove(scope, row) ?? lockedBecause}>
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
  return readOnly ? columns.slice(0, -1) : columns;
}

export function Assignments({ assignments, ...props }: GrantsProps & { assignments: Assignment[] }): ReactNode {
  if (assignments.length === 0) return <EmptyState>No role is assigned.</EmptyState>;
  const columns: Column<Assignment>[] = [
    {
      header: 'Role',
      cell: (row) => (
        <Titled title={row.role} detail={joined(row.group && `Through the group ${row.group}`, row.reason)} />
      ),
    },
    ...grantColumns<Assignment>(
      props,
      'Remove',
      (row) => row.role,
      (row) => <RemoveAssignmentForm scope={props.scope} holder={props.holder} assignment={row} />,
    ),
  ];
  return <Rows noun="assignments" rows={assignments} rowKey={(row) => row.id} columns={columns} />;
}

export function Overrides({ overrides, ...props }: GrantsProps & { overrides: Override[] }): ReactNode {
  if (overrides.length === 0) return <EmptyState>No override is set.</EmptyState>;
  const columns: Column<Override>[] = [
    {
      header: 'Override',
      cell: (row) => (
        <Titled
          title={
            <>
              <EffectBadge effect={row.effect} />
              {row.permission || row.permission_key}
            </>
          }
          detail={joined(row.reason, row.set_by && `Set by ${row.set_by}`)}
        />
      ),
    },
    ...grantColumns<Override>(
      props,
      'Lift',
      (row) => row.permission,
      (row) => <LiftOverrideForm scope={props.scope} holder={props.holder} override={row} />,
    ),
  ];
  return <Rows noun="overrides" rows={overrides} rowKey={(row) => row.id} columns={columns} />;
}
