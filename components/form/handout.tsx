'use client';

import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { DialogClose, DialogDescription, DialogTitle } from '@/components/ui/dialog';
import { Input } from '@/components/ui/input';
import type { Handout } from '@/lib/server/action-result';

// There is no clipboard on a page served over plain http.
export async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast.success('Copied.');
  } catch {
    toast.error('The browser did not allow copying. Select the link, and copy it by hand.');
  }
}

/** Takes a dialog's place once its action has made links that no mail has carried. */
export function HandoutView({ handout: { problem, links } }: { handout: Handout }): ReactNode {
  const isOne = links.length === 1;
  return (
    <div className="grid grid-cols-1 gap-4">
      <div>
        <DialogTitle>Pass on {isOne ? 'this link' : 'these links'} yourself</DialogTitle>
        <DialogDescription>
          A link works only for its own address. It is shown once, and Resend makes a new one.
        </DialogDescription>
      </div>
      <Alert>
        No mail went to {isOne ? 'this address' : 'these addresses'}. {problem}
      </Alert>
      {links.map(({ email, link }, index) => (
        <div key={email} className="flex items-end gap-2">
          <label className="grid min-w-0 flex-1 grid-cols-1 gap-1.5 font-medium wrap-anywhere">
            Link for {email}
            <Input
              readOnly
              autoFocus={index === 0}
              value={link}
              onFocus={({ target }) => target.select()}
              className="font-normal"
            />
          </label>
          <Button variant="outline" aria-label={`Copy the link for ${email}`} onClick={() => copy(link)}>
            <Copy />
          </Button>
        </div>
      ))}
      <div className="flex justify-end gap-2">
        {!isOne && (
          <Button
            variant="outline"
            onClick={() => copy(links.map(({ email, link }) => `${email}\t${link}`).join('\n'))}
          >
            Copy all
          </Button>
        )}
        <DialogClose asChild>
          <Button>Done</Button>
        </DialogClose>
      </div>
    </div>
  );
}
