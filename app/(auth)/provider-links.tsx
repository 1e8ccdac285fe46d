import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { listProviders } from '@/lib/auth/providers';
import { withReturnPath } from '@/lib/auth/return-path';

export async function ProviderLinks({ next }: { next: string }): Promise<ReactNode> {
  return (
    <div className="grid grid-cols-1 gap-2 border-t pt-5 empty:hidden">
      {(await listProviders()).map(({ id, name }) => (
        <Button key={id} asChild variant="outline">
          <a href={withReturnPath(`/auth/sign-in/${id}`, next)}>Continue with {name}</a>
        </Button>
      ))}
    </div>
  );
}
