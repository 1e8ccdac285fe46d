'use client';

import { useEffect, useEffectEvent, useState, type RefObject } from 'react';
import { callAction, useFormAction } from '@/components/form/action-form';
import { formValues, type ActionResult } from '@/lib/server/action-result';

const PAUSE_MS = 250;

/** Asks the form's own action what the form would do, whenever a value that matters has changed. */
export function usePreview(
  within: RefObject<HTMLElement | null>,
  fixed: Record<string, string>,
): { result: ActionResult | undefined; isCurrent: boolean } {
  const action = useFormAction();
  const [question, setQuestion] = useState<string>();
  const [answer, setAnswer] = useState<{ question: string; result: ActionResult }>();

  const read = useEffectEvent((form: HTMLFormElement) =>
    setQuestion(JSON.stringify({ ...formValues(new FormData(form)), ...fixed, isPreview: true })),
  );
  useEffect(() => {
    const form = within.current?.closest('form');
    if (!form) return;
    // React must handle the event first, or this render would put a controlled field's old value back.
    const reread = (): void => void setTimeout(() => read(form));
    // Hidden fields and fields that come and go fire no event.
    const observer = new MutationObserver(reread);
    observer.observe(form, { subtree: true, childList: true, attributeFilter: ['value'] });
    form.addEventListener('input', reread);
    reread();
    return () => {
      observer.disconnect();
      form.removeEventListener('input', reread);
    };
  }, [within]);

  const ask = useEffectEvent((asked: string) => callAction(action, JSON.parse(asked)));
  useEffect(() => {
    if (!question) return;
    let isWanted = true;
    const timer = setTimeout(async () => {
      const result = await ask(question);
      if (isWanted) setAnswer({ question, result });
    }, PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [question]);

  return { result: answer?.result, isCurrent: answer !== undefined && answer.question === question };
}
