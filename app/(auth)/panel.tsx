import type { ReactNode } from 'react';
import { ActionForm, FormError, SubmitButton, type ActionFormProps } from '@/components/form/action-form';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';

interface PanelProps {
  title: string;
  description?: ReactNode;
  links?: [label: string, href: string][];
  children?: ReactNode;
}

export function Panel({ title, description, links, children }: PanelProps): ReactNode {
  return (
    <Card className="grid w-full max-w-sm grid-cols-1 content-start gap-5 p-6 shadow-xs">
      <div>
        <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
        {description && <p className="mt-1 text-muted-foreground">{description}</p>}
      </div>
      {children}
      {links && (
        <div className="flex flex-wrap justify-between gap-2">
          {links.map(([label, href]) => (
            <Link key={href} href={href} className="text-primary hover:underline">
              {label}
            </Link>
          ))}
        </div>
      )}
    </Card>
  );
}

export function PanelForm({
  submit,
  children,
  ...form
}: Pick<ActionFormProps, 'action' | 'values'> & { submit: string; children?: ReactNode }): ReactNode {
  return (
    <ActionForm {...form}>
      {children}
      <FormError />
      <SubmitButton>{submit}</SubmitButton>
    </ActionForm>
  );
}
