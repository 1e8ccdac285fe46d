import { protectedPage } from '@/components/access/protected-route';
import { ActionForm, FormError, SubmitButton } from '@/components/form/action-form';
import { SwitchField } from '@/components/form/fields';
import { PageHeader } from '@/components/shell/page-header';
import { holdsUnroutable } from '@/lib/example/transactions/queries';
import { saveApprovalPolicy } from '../actions';

export const metadata = { title: 'Approval policy' };

export default protectedPage(['settings.manage'], async (context) => (
  <>
    <PageHeader
      title="Approval policy"
      description="What happens when nobody but its maker can both see and approve a transaction."
    />
    <ActionForm action={saveApprovalPolicy.bind(null, context.scope)} className="max-w-xl rounded-lg border p-4">
      <SwitchField
        name="holds_unroutable"
        label="Hold it until someone can"
        hint="When this is off, it is approved automatically, and flagged in the list and the audit log."
        defaultChecked={await holdsUnroutable(context)}
      />
      <FormError />
      <SubmitButton className="justify-self-end">Save</SubmitButton>
    </ActionForm>
  </>
));
