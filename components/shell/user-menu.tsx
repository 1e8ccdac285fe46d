'use client';

import type { ReactNode } from 'react';
import { Avatar } from '@/components/ui/avatar';
import { personName } from '@/lib/ui/text';
import { Opener } from './opener';

interface UserMenuProps {
  user: { name: string | null; email: string | null };
  isOperator?: boolean;
}

export function UserMenu({ user, isOperator }: UserMenuProps): ReactNode {
  const name = personName(user);
  const button = (
    <button
      type="button"
      aria-label={`Account: ${name}`}
      className="flex w-full min-w-0 cursor-pointer items-center gap-2 rounded-md p-1.5 text-left hover:bg-accent"
    >
      <Avatar name={name} />
      <span className="grid">
        <span className="truncate font-medium">{name}</span>
        {user.name && <span className="truncate text-xs text-muted-foreground">{user.email}</span>}
      </span>
    </button>
  );
  return (
    <Opener trigger={button} opens="menu">
      {({ AccountMenu }, trigger) => <AccountMenu trigger={trigger} isOperator={isOperator} />}
    </Opener>
  );
}
