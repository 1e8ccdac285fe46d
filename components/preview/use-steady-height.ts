import { useEffect, type RefObject } from 'react';

/** Keeps an element's height while a button is held down, so that the button cannot move out from under the click. */
export function useSteadyHeight(ref: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = ref.current;
    if (!element) return;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const hold = ({ target }: PointerEvent): void => {
      if (!(target instanceof Element && target.closest('button'))) return;
      Object.assign(element.style, { height: `${element.getBoundingClientRect().height}px`, overflow: 'hidden' });
    };
    const release = (): void => void Object.assign(element.style, { height: '', overflow: '' });
    document.addEventListener('pointerdown', hold, options);
    for (const name of ['pointerup', 'pointercancel']) document.addEventListener(name, release, options);
    return () => listening.abort();
  }, [ref]);
}
