import type { ReactNode } from 'react';
import { NameSlugFields } from '@/components/form/name-slug-fields';
import { UserMenu } from '@/components/shell/user-menu';
import { listMyOrganizations } from '@/lib/organizations/queries';
import { isOperator } from '@/lib/platform/queries';
import { userOrSignIn } from '@/lib/server/session';
import { createOrganizationAction } from '../actions';
import { Panel, PanelForm } from '../panel';

export const metadata = { title: 'New organization' };

export default async function NewOrganizationPage(): Promise<ReactNode> {
  const { email = null } = await userOrSignIn();
  const isFirst = (await listMyOrganizations()).length === 0;
  return (
    <>
      <Panel
        title={isFirst ? 'Create your organization' : 'New organization'}
        description={
          isFirst
            ? 'You are not an active member of any yet. Create one to be its owner or, if you were invited, open the link in your invitation.'
            : 'You will be its owner.'
        }
        links={isFirst ? undefined : [['Cancel', '/']]}
      >
        <PanelForm action={createOrganizationAction} submit="Create organization">
          <NameSlugFields prefix="/o/" />
        </PanelForm>
      </Panel>
      <div className="max-w-sm">
        <UserMenu user={{ name: null, email }} isOperator={await isOperator()} />
      </div>
    </>
  );
}
