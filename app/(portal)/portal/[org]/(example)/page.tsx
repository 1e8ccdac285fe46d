import type { ReactNode } from 'react';
import { ProtectedRoute } from '@/components/access/protected-route';
import { InvoiceList, PaymentList } from '@/components/example/money-lists';
import { Section } from '@/components/shell/page-header';
import type { Scope } from '@/lib/access/scope';
import type { SearchParams } from '@/lib/server/list';

export const metadata = { title: 'Portal' };

export default async function PortalPage(props: {
  params: Promise<Scope>;
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const [scope, searchParams] = await Promise.all([props.params, props.searchParams]);
  return (
    <ProtectedRoute scope={scope} allowedRoles={['customer', 'partner']} fallback={null}>
      {(context) => {
        const { kind, name } = context.workspace.organization;
        return (
          <>
            <h1 className="text-2xl font-semibold tracking-tight">Your {kind} portal</h1>
            {kind === 'customer' ? (
              <Section title="Your invoices" description={`What ${name} has billed you.`}>
                <InvoiceList context={context} searchParams={searchParams} />
              </Section>
            ) : (
              <Section title="Your payments" description={`What ${name} has paid you.`}>
                <PaymentList context={context} searchParams={searchParams} />
              </Section>
            )}
          </>
        );
      }}
    </ProtectedRoute>
  );
}
