import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { DataTable } from '@/components/data-table/data-table';
import { Titled } from '@/components/data-table/rows';
import { DialogButton, DialogForm } from '@/components/form/dialog-form';
import { TextField } from '@/components/form/fields';
import { UserMenu } from '@/components/shell/user-menu';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { Time } from '@/components/ui/time';
import { isOperator, listOrganizations, ORGANIZATION_SORTS, type Organization } from '@/lib/platform/queries';
import { readListQuery, type SearchParams } from '@/lib/server/list';
import { userOrSignIn } from '@/lib/server/session';
import { countOf } from '@/lib/ui/text';
import { setSuspendedAction } from './actions';

export const metadata = { title: 'Platform' };

const STATUS_FILTER = {
  name: 'status',
  label: 'Status',
  options: [
    { value: '', label: 'Any status' },
    { value: 'active', label: 'Active' },
    { value: 'suspended', label: 'Suspended' },
  ],
};

function SuspendButton({
  organization: { id, name, members, suspended_at },
}: {
  organization: Organization;
}): ReactNode {
  const verb = suspended_at ? 'Restore' : 'Suspend';
  const effect = suspended_at
    ? 'can work again at once, with the access that they had'
    : 'will be shut out at once. Nothing is deleted';
  return (
    <DialogButton
      variant="ghost"
      size="sm"
      aria-label={`${verb} ${name}`}
      dialog={
        <DialogForm
          action={setSuspendedAction}
          values={{ id, suspended: String(!suspended_at) }}
          title={`${verb} ${name}?`}
          description={`Its ${countOf(members, 'member')} ${effect}.`}
          submit={`${verb} organization`}
          destructive={!suspended_at}
        >
          <TextField name="reason" label="Reason" hint="Kept in the organization’s audit log, with your name." />
        </DialogForm>
      }
    >
      {verb}
    </DialogButton>
  );
}

export default async function PlatformPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const { email = null } = await userOrSignIn();
  if (!(await isOperator())) notFound();
  const query = readListQuery(await searchParams, ORGANIZATION_SORTS);
  return (
    <>
      <header className="flex items-center justify-between gap-4 border-b px-4 py-1.5">
        <Link href="/new" className="shrink-0 text-primary hover:underline">
          New organization
        </Link>
        <div className="max-w-60 min-w-0">
          <UserMenu user={{ name: null, email }} />
        </div>
      </header>
      <main className="mx-auto grid max-w-5xl grid-cols-1 gap-6 px-4 py-8">
        <div>
          <h1 className="text-2xl font-semibold tracking-tight">Platform</h1>
          <p className="mt-0.5 text-muted-foreground">
            Every organization on this installation. What is inside them is not shown to operators.
          </p>
        </div>
        <DataTable
          noun="organizations"
          page={await listOrganizations(query)}
          query={query}
          filters={[STATUS_FILTER]}
          rowKey={(organization) => organization.id}
          empty="There is no organization yet."
          columns={[
            {
              header: 'Organization',
              sort: 'name',
              cell: ({ name, slug, suspended_at }) => (
                <Titled
                  title={name}
                  detail={slug}
                  mark={
                    suspended_at && (
                      <Badge variant="destructive" className="ml-2">
                        Suspended
                      </Badge>
                    )
                  }
                />
              ),
            },
            { header: 'Members', sort: 'members', kind: 'number', cell: ({ members }) => members.toLocaleString('en') },
            {
              header: 'Projects',
              sort: 'projects',
              kind: 'wide-number',
              cell: ({ projects }) => projects.toLocaleString('en'),
            },
            { header: 'Created', sort: 'created', kind: 'wide', cell: ({ created_at }) => <Time value={created_at} /> },
            {
              header: 'Actions',
              kind: 'actions',
              cell: (organization) => <SuspendButton organization={organization} />,
            },
          ]}
        />
      </main>
    </>
  );
}
