import type { ReactNode } from 'react';

interface NoticeProps {
  icon: ReactNode;
  title: string;
  children: ReactNode;
}

/** A page that has only one thing to say: denied, not found, or failed. */
export function Notice({ icon, title, children }: NoticeProps): ReactNode {
  return (
    <div className="mx-auto flex max-w-md flex-col items-center gap-4 px-4 py-16 text-center md:py-28">
      <div className="grid size-11 place-items-center rounded-full bg-secondary text-muted-foreground [&_svg]:size-5">
        {icon}
      </div>
      <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
      {children}
    </div>
  );
}
