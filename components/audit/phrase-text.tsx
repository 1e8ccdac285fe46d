import type { ReactNode } from 'react';
import { Time } from '@/components/ui/time';
import type { Phrase } from '@/lib/audit/phrase';

export function PhraseText({ phrase }: { phrase: Phrase }): ReactNode {
  return phrase.map((part, index) => {
    if (typeof part === 'string') return part;
    if ('time' in part) return <Time key={index} value={part.time} edge={part.edge} />;
    return (
      <bdi key={index} className="font-medium">
        {part.name}
      </bdi>
    );
  });
}
