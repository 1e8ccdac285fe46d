import type { ReactNode } from 'react';
import { ActionForm, FormError } from '@/components/form/action-form';
import { Card } from '@/components/ui/card';
import { getDemo } from '@/lib/auth/demo';
import { demoSignInAction } from '../actions';

export function DemoAccounts({ next }: { next: string }): ReactNode {
  const demo = getDemo();
  if (!demo) return null;
  return (
    <Card className="w-full max-w-sm p-3 shadow-xs">
      <div className="px-3 pt-3 pb-2">
        <h2 className="font-semibold">Or try a demo account</h2>
        <p className="mt-1 text-muted-foreground">
          Each sees a different app. They all use <code className="text-xs whitespace-nowrap">{demo.password}</code>.
        </p>
      </div>
      <ActionForm action={demoSignInAction} values={{ next }} className="gap-0">
        {demo.accounts.map(({ email, label }) => (
          <button
            key={email}
            name="email"
            value={email}
            className="flex cursor-pointer items-baseline justify-between gap-3 rounded-md px-3 py-1.5 text-left hover:bg-accent"
          >
            {label}
            <span className="shrink-0 text-xs text-muted-foreground">{email.split('@')[0]}@</span>
          </button>
        ))}
        <FormError />
      </ActionForm>
    </Card>
  );
}
