import { setFlagsFromString } from 'node:v8';

/**
 * On a machine with much memory, V8 lets the heap grow to four times what is in use before it collects. A long
 * download keeps only one batch, but would fill all of that room with the garbage of the others.
 */
export function limitHeapGrowth(): void {
  setFlagsFromString('--heap-growing-percent=75');
}
