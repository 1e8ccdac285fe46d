import type { ReactNode } from 'react';
import { Breadcrumbs } from './breadcrumbs';

interface HeadingProps {
  title: string;
  description?: ReactNode;
  /** Buttons, at the right. */
  actions?: ReactNode;
}

/** The actions wrap below once the text would be narrower than the basis in `className`. */
function Heading({
  description,
  actions,
  className,
  children,
}: Omit<HeadingProps, 'title'> & { className: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap items-end justify-between gap-3">
      <div className={`min-w-0 flex-1 ${className}`}>
        {children}
        {description && <div className="mt-0.5 text-muted-foreground">{description}</div>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
    </div>
  );
}

export function PageHeader({ title, ...heading }: HeadingProps): ReactNode {
  return (
    <div className="grid grid-cols-1 gap-4">
      <Breadcrumbs title={title} />
      <Heading {...heading} className="basis-80">
        <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
      </Heading>
    </div>
  );
}

export function Section({ title, children, ...heading }: HeadingProps & { children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} className="grid grid-cols-1 gap-3">
      <Heading {...heading} className="basis-40">
        <h2 className="text-base font-semibold">{title}</h2>
      </Heading>
      {children}
    </section>
  );
}
